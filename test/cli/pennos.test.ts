import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, readFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { packagePath } from '../../src/host/package-files.js';
import { findingsIn, imageWith, mount, pattern, readFile } from '../support/disk.js';
import { launcher } from '../support/paths.js';
import { sandbox } from '../support/sandbox.js';
import { SAVED_FORMS } from '../support/saved-forms.js';

/** A `pennos` on a pipe that stays open. */
function running(path: (name: string) => string) {
  const child = spawn(process.execPath, [launcher('pennos'), path('disk'), path('running.log'), '--tick-ms', '0']);
  onTestFinished(() => void child.kill('SIGKILL'));
  const ask = async (line: string) => {
    child.stdin.write(`${line}\n`);
    return String(await once(child.stdout, 'data'));
  };
  return { child, ask };
}

test('piped, it prints no prompt or echo, and logs in the released format', () => {
  const { run, text } = sandbox();
  expect(run('pennos', ['disk', '--tick-ms', '1'], 'nice_pid 1 2\necho hi\n')).toMatchObject({
    code: 0,
    out: 'hi\n',
    err: '',
  });
  expect(text('log/log.txt')).toMatch(
    /^\[0\]\tCREATE\t1\t0\tinit\n[\s\S]*\[1\]\tNICE\t2\t0\t1\tshell\n\[1\]\tCREATE\t3\t1\techo\n\[1\]\tBLOCKED\t2\t1\tshell\n\[2\]\tSCHEDULE\t3\t1\techo\n/,
  );
});

test('the same lines give the same log, however they arrive', async () => {
  const { path, pennos, text } = sandbox();
  const lines = ['busy &', 'echo one', 'sleep 0.5; echo two'];
  const { child, ask } = running(path);
  for (const line of lines) await ask(line);
  child.stdin.end();
  await once(child, 'exit');
  pennos(lines.join('\n'));
  expect(text('running.log')).toBe(text('log'));
});

test.each(SAVED_FORMS)('piped lines run the same with %s', (_, save) => {
  expect(sandbox().pennos(save('echo café\necho two\n'))).toMatchObject({ out: 'café\ntwo\n', err: '' });
});

test('piped bytes pass through cat unchanged, and an endless line is refused', () => {
  const { pennos } = sandbox();
  expect(pennos(Buffer.concat([Buffer.from('cat > f\n'), pattern(3000)])).code).toBe(0);
  expect(new Uint8Array(pennos('cat f').bytes)).toEqual(pattern(3000));
  expect(pennos(`${'x'.repeat(3e6)}\necho alive`)).toMatchObject({
    out: 'alive\n',
    err: expect.stringContaining('too long'),
  });
});

test('Ctrl-C ends a piped run, also at --tick-ms 0, and no later line runs', async () => {
  const { path, bytes } = sandbox();
  const { child, ask } = running(path);
  await ask('echo busy > s; chmod +x s; s | echo spinning\nrm s');
  child.kill('SIGINT');
  expect(await once(child, 'exit')).toEqual([130, null]);
  expect(mount(bytes('disk')).list()).toMatchObject([{ name: 's' }]);
});

test('a run whose reader has gone does not exit 0', async () => {
  const { child, ask } = running(sandbox().path);
  await ask('echo one');
  child.stdout.destroy();
  child.stdin.end('echo two\necho three\n');
  expect(await once(child, 'exit')).toEqual([141, null]);
});

test('crash dies without unmounting, and loses no byte and no log line', () => {
  const { pennos, bytes, text } = sandbox();
  expect(pennos('crash\necho never')).toMatchObject({
    code: 1,
    out: '',
    err: expect.stringContaining('the power was cut'),
  });
  expect(readFile(mount(bytes('disk')), 'CRASHING.txt')).toHaveLength(5480);
  expect(text('log')).toMatch(/SCHEDULE\t3\t1\tcrash\n$/);
});

test('a second writer is refused with the PID of the first, whose death frees the image', async () => {
  const { path, pennos, pennfat, bytes } = sandbox({ other: imageWith({ a: 'x' }).image });
  const { child, ask } = running(path);
  await ask('echo kept > f; echo done');
  expect(pennos('')).toMatchObject({ code: 1, err: expect.stringContaining(`mounted by process ${child.pid}`) });
  expect(pennfat('mkfs disk 1 0', 'mount other', 'cp a -h disk').err).toMatch(
    /mounted by process .*\n.*that is a PennFAT image/,
  );
  child.kill('SIGKILL');
  await once(child, 'exit');
  expect([pennos('cat f').out, findingsIn(bytes('disk'))]).toEqual(['kept\n', []]);
});

test('a damaged image and a read-only file mount read-only, and say why', () => {
  const damaged = imageWith({ a: 'fine\n', b: 'x' });
  damaged.setSize(1, 999);
  const { pennos, bytes, path, run } = sandbox({ disk: damaged.image, fixed: imageWith({}).image });
  expect(pennos('cat a\nrm a')).toMatchObject({
    out: 'fine\n',
    err: expect.stringMatching(/b: claims 999[\s\S]*pennfat fsck --repair disk[\s\S]*read-only file system/),
  });
  expect(bytes('disk')).toEqual(damaged.image);
  chmodSync(path('fixed'), 0o444);
  expect(run('pennos', ['fixed', 'log', '--tick-ms', '0'], 'touch a').err).toContain(
    'read-only file system (the host file is read-only)',
  );
});

test('--load runs the example from a folder where pennos is not installed', () => {
  const { pennos } = sandbox({ 'twins.mjs': readFileSync(packagePath('docs', 'examples', 'twins.mjs')) });
  expect(pennos('twins 2', '--load', 'twins.mjs').out).toBe('castor 1\npollux 1\ncastor 2\npollux 2\n');
});

test.each([
  ['export function* ls() {}', "'ls' is already a command"],
  ['export function plain() {}', 'exports no program'],
  ['export function* (', 'cannot be loaded'],
])('--load of %s is refused', (source, message) => {
  expect(sandbox({ 'm.mjs': source }).pennos('', '--load', 'm.mjs')).toMatchObject({
    code: 1,
    err: expect.stringContaining(message),
  });
});
