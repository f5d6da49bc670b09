import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { packagePath } from '../../src/machine/package-files.js';

/** The environment that puts the probe into a process, and the way to its last report. */
export function probed(folder: string) {
  const file = join(folder, 'probe.json');
  return {
    env: { NODE_OPTIONS: `--import=${pathToFileURL(packagePath('test', 'bench', 'probe.mjs'))}`, PROBE_FILE: file },
    read: (): { cpuMs: number; rss: number; peak: number } => JSON.parse(readFileSync(file, 'utf8')),
  };
}
