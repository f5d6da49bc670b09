import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { linkSync, mkdirSync, readdirSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { openImage } from '../../src/host/images/image-file.js';
import { launcher } from '../support/paths.js';
import { sandbox } from '../support/sandbox.js';

function useTemporaryFolder(folder: string) {
  for (const name of ['TMPDIR', 'TEMP']) vi.stubEnv(name, folder);
  onTestFinished(() => void vi.unstubAllEnvs());
}

function lockName(image: string, pid: number) {
  const { dev, ino } = statSync(image, { bigint: true });
  return `.pennfat-lock-${dev}-${ino}-${pid}-`;
}

test('a second writer is refused through any link and from any temporary folder, until the first dies', async () => {
  const { path, bytes } = sandbox({ file: '' });
  const before = bytes('disk');
  mkdirSync(path('far'));
  linkSync(path('disk'), path('far/hard'));
  symlinkSync(path('disk'), path('far/soft'));
  useTemporaryFolder(path('first'));
  const child = spawn(process.execPath, [launcher('pennfat')]);
  onTestFinished(() => void child.kill('SIGKILL'));
  child.stdin.write(`mount ${path('disk')}\ndf\n`);
  await once(child.stdout, 'data');
  // Earlier releases look for it here, by this name.
  expect(readdirSync(path('first/pennfat-locks'))).toEqual([
    expect.stringContaining(lockName(path('disk'), child.pid!)),
  ]);
  for (const folder of ['first', 'file/unusable', 'second']) {
    useTemporaryFolder(path(folder));
    for (const name of ['disk', 'far/hard', 'far/soft'])
      expect(() => openImage(path(name), 'write')).toThrow(`mounted by process ${child.pid}`);
  }
  child.kill('SIGKILL');
  await once(child, 'exit');
  openImage(path('far/hard'), 'write').close();
  expect([bytes('disk'), readdirSync(path('second/pennfat-locks'))]).toEqual([before, []]);
  expect(readdirSync(path('far'))).toEqual(['hard', 'soft']);
});

test("an earlier release's lock counts while its process lives", () => {
  const { path } = sandbox();
  useTemporaryFolder(path('.'));
  mkdirSync(path('pennfat-locks'));
  const leaveLock = (pid: number) => writeFileSync(path(`pennfat-locks/${lockName(path('disk'), pid)}`), '');
  leaveLock(spawnSync(process.execPath, ['--version']).pid);
  openImage(path('disk'), 'write').close();
  leaveLock(process.ppid);
  expect(() => openImage(path('disk'), 'write')).toThrow(`mounted by process ${process.ppid}`);
});
