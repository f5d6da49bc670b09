import { pathToFileURL } from 'node:url';
import { expect, test, vi } from 'vitest';
import { launcher } from '../support/paths.js';
import { sandbox } from '../support/sandbox.js';

test.each(['pennos-tui', 'pennos', 'pennfat', 'pennos-sched'])(
  '%s has help with examples and a version, and exits 2 on a bad flag',
  (command) => {
    const { run } = sandbox();
    expect(run(command, ['--help'])).toMatchObject({
      code: 0,
      out: expect.stringContaining(`Examples:\n  ${command}`),
    });
    expect(run(command, ['--version']).out).toMatch(/^\d+\.\d+\.\d+\n$/);
    expect(run(command, ['--nope'])).toMatchObject({
      code: 2,
      err: expect.stringContaining(`${command}: unknown option '--nope'`),
    });
  },
);

test.each([
  ['pennos', 2, "missing required argument 'IMAGE'"],
  ['pennos disk --tick-ms fast', 2, 'Expected a number from 0'],
  ['pennos disk --policy best', 2, 'choose from pennos, fcfs'],
  ['pennos none', 1, 'none: no such file or directory; make one with'],
  ['pennos notes', 1, 'notes: not a PennFAT image'],
  ['pennos .', 1, '.: is a directory'],
  ['pennos disk ./disk', 1, 'that is the mounted image'],
  ['pennos disk notes/log', 1, 'notes/log: not a directory'],
  ['pennos disk --load none.mjs', 1, 'none.mjs: no such file'],
  ['pennos-tui', 1, 'needs a terminal; for pipes and scripts, use pennos'],
  ['pennos-tui --theme pink', 2, 'dark, light, high-contrast'],
  ['pennos-tui --lesson nope', 1, '--lessons lists'],
  ['pennos-tui --lesson notes', 1, "notes: line 1: unknown word 'just'"],
  ['pennos-tui --record r --load m.mjs', 2, '--load is refused while recording'],
  ['pennos-tui --record r --workload convoy', 2, '--record saves what is typed on a fresh machine'],
  ['pennos-tui --lesson inversion --locks inherit', 2, 'its own CPUs, costs and locks'],
  ['pennos-tui --workload convoy --versus rr:quantum=0.5', 1, 'would change the schedule under pennos'],
  ['pennos-tui --workload convoy --policy fcfs --versus rr:quantum=0.5', 1, 'needs a terminal'],
  ['pennos-tui --record disk', 1, 'that is a PennFAT image'],
  ['pennos-tui disk --log disk', 1, 'that is the mounted image'],
  ['pennfat fsck notes', 1, 'not a PennFAT image'],
  ['pennos-sched none.csv', 1, 'the built-in workloads are'],
  ['pennos-sched notes', 1, 'notes: this is not a table of jobs'],
  ['pennos-sched convoy --json --csv', 2, 'cannot be used with'],
])('%s exits %i with a short message', (line, code, message) => {
  const [command, ...args] = line.split(' ');
  const result = sandbox({ notes: 'just some text\n' }).run(command, args);
  expect(result).toMatchObject({ code, out: '', err: expect.stringContaining(message) });
  expect(result.err.split('\n').length).toBeLessThanOrEqual(4);
});

test('--lessons needs no terminal', () => {
  expect(sandbox().run('pennos-tui', ['--lessons']).out).toMatch(/^([\w-]+ {2,}\S.*\n){8,}$/);
});

test('--lesson prefers a file to the built-in lesson of that name', () => {
  expect(sandbox({ shares: 'mine' }).run('pennos-tui', ['--lesson', 'shares']).err).toContain("unknown word 'mine'");
});

test('a dumb terminal gets a message', async () => {
  const pty = sandbox({
    'dumb.mjs': `process.env.TERM = 'dumb'; await import('${pathToFileURL(launcher('pennos-tui'))}');`,
  }).open('', [], { script: 'dumb.mjs' });
  expect([await pty.exited, pty.output]).toEqual([1, expect.stringContaining('TERM is dumb')]);
});

test.each([[['rr:quantum=3 ties=preempted']], [['rr:quantum=3', 'ties=preempted']]])(
  'a SPEC whose comma PowerShell has taken still reads: %j',
  (spec) => {
    const { out } = sandbox().run('pennos-sched', ['convoy', '--policy', ...spec]);
    expect(out).toContain('rr:quantum=3,ties=preempted');
  },
);

test('a flag that npm kept for itself is named', () => {
  vi.stubEnv('npm_lifecycle_event', 'start').stubEnv('npm_package_name', 'pennos').stubEnv('npm_config_lesson', 'true');
  const result = sandbox().run('pennos-tui', ['shares']);
  vi.unstubAllEnvs();
  expect(result).toMatchObject({ code: 2, err: expect.stringContaining('npm kept --lesson') });
});

test('a table with too many jobs is refused from its start, whatever follows', () => {
  const huge = Buffer.concat([Buffer.from(`burst\n${'1\n'.repeat(600_000)}`), Buffer.alloc(10)]);
  expect(sandbox({ huge }).run('pennos-sched', ['huge']).err).toContain('more than the limit of 10,000 jobs');
});
