import { expect, test } from 'vitest';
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
  ['pennos-tui --record disk', 1, 'that is a PennFAT image'],
  ['pennos-tui disk --log disk', 1, 'that is the mounted image'],
  ['pennfat fsck notes', 1, 'not a PennFAT image'],
  ['pennos-sched none.csv', 1, 'the built-in workloads are'],
  ['pennos-sched notes', 1, 'notes: line 1: the burst column is missing'],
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
