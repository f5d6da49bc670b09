// Output whose reader goes away, stalls or comes late.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, constants, openSync, readSync, writeSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { findingsIn } from '../support/disk.js';
import { launcher } from '../support/paths.js';
import { sandbox } from '../support/sandbox.js';

/** A `pennos` beside a named pipe, which is also its standard output if that is where the log goes. */
function start(log: string, input: string, { hasReader = true } = {}) {
  const box = sandbox();
  const pipe = box.path('pipe');
  execFileSync('mkfifo', [pipe]);
  const reader = hasReader ? openSync(pipe, constants.O_RDONLY | constants.O_NONBLOCK) : -1;
  const stdout = log === '/dev/stdout' ? openSync(pipe, 'w') : 'pipe';
  const child = spawn(process.execPath, [launcher('pennos'), 'disk', log, '--tick-ms', '0'], {
    cwd: box.path('.'),
    stdio: ['pipe', stdout, 'pipe'],
  });
  if (stdout !== 'pipe') closeSync(stdout);
  onTestFinished(() => void child.kill('SIGKILL'));
  child.stdin!.write(input);
  const hasOutput = () => {
    try {
      return readSync(reader, Buffer.alloc(1)) > 0;
    } catch {
      return false;
    }
  };
  return { ...box, child, reader, exited: once(child, 'exit'), started: () => vi.waitUntil(hasOutput, 20_000) };
}

describe.skipIf(process.platform === 'win32')('a log in a pipe', () => {
  test('on standard output, it ends the run when its reader goes', async () => {
    const { started, reader, exited, bytes } = start('/dev/stdout', 'echo a > f; busy\n');
    await started();
    closeSync(reader);
    expect([await exited, findingsIn(bytes('disk'))]).toEqual([[141, null], []]);
  });

  test.each(['/dev/stdout', 'pipe'])('SIGTERM is heard while the reader of %s stalls', async (log) => {
    const { started, reader, child, exited, bytes, path } = start(log, 'echo a > f; busy\n');
    await started();
    // The pipe is full once it takes nothing more from us either.
    const writer = openSync(path('pipe'), constants.O_WRONLY | constants.O_NONBLOCK);
    await vi.waitFor(() => expect(() => writeSync(writer, Buffer.alloc(4096))).toThrow('EAGAIN'), 20_000);
    child.kill('SIGTERM');
    expect([await exited, findingsIn(bytes('disk'))]).toEqual([[143, null], []]);
    for (const fd of [reader, writer]) closeSync(fd);
  });

  test('elsewhere, the run goes on when its reader goes, and says so', async () => {
    const { started, reader, child, exited } = start('pipe', '');
    const said = Promise.all([child.stdout!, child.stderr!].map(async (stream) => String(await once(stream, 'data'))));
    await started();
    closeSync(reader);
    child.stdin!.end('echo on\n');
    expect([await exited, await said]).toEqual([
      [1, null],
      ['on\n', 'pennos: pipe: broken pipe; the log is incomplete\n'],
    ]);
  });

  test('a reader that comes late gets every line, and a recording refuses a pipe', async () => {
    const { child, path, exited, pennos, text, open } = start('pipe', 'work 9000\n', { hasReader: false });
    child.stdin!.end();
    expect(String(await once(child.stderr!, 'data'))).toContain('Waiting for a program to read');
    const log = await readFile(path('pipe'), 'utf8');
    expect(await exited).toEqual([0, null]);
    pennos('work 9000\n');
    expect(log.length).toBeGreaterThan(200_000);
    expect(log).toBe(text('log'));
    await open('pennos-tui', ['--record', 'pipe']).see('a recording is rewritten');
  });
});
