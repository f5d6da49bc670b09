// A folder for one test, and the built commands run in it.
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { emptyImage } from '../../src/fat/geometry.js';
import { launcher, temporaryFolder } from './paths.js';
import { Pty, type PtyOptions } from './pty.js';

/** It starts with an empty image named `disk`. */
export function sandbox(files: Record<string, string | Uint8Array> = {}) {
  const folder = temporaryFolder();
  onTestFinished(folder.remove);
  const path = (name: string) => join(folder.path, name);
  for (const [name, content] of Object.entries({ disk: emptyImage(2, 0), ...files }))
    writeFileSync(path(name), content);
  const run = (command: string, args: string[] = [], input: string | Uint8Array = '') => {
    const done = spawnSync(process.execPath, [launcher(command), ...args], {
      cwd: folder.path,
      input,
      timeout: 50_000,
    });
    return { code: done.status, bytes: done.stdout, out: done.stdout.toString(), err: done.stderr.toString() };
  };
  return {
    path,
    run,
    bytes: (name: string) => new Uint8Array(readFileSync(path(name))),
    text: (name: string) => readFileSync(path(name), 'utf8'),
    pennos: (input: string | Uint8Array, ...args: string[]) =>
      run('pennos', ['disk', 'log', '--tick-ms', '0', ...args], input),
    pennfat: (...lines: string[]) => run('pennfat', [], `${lines.join('\n')}\n`),
    open(command: string, args: string[] = [], options: PtyOptions = {}) {
      const pty = new Pty(command, args, { cwd: folder.path, ...options });
      onTestFinished(async () => void (await pty.kill()));
      return pty;
    },
  };
}
