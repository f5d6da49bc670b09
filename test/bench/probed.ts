// Reads the CPU time and memory of a measured process, through probe.mjs.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { packagePath } from '../../src/host/package-files.js';
import { pause } from './measure.js';

/** Returns the environment that loads the probe, `read` for its last report, and `ask` for a fresh one. */
export function probed(folder: string) {
  const file = join(folder, 'probe.json');
  const read = (): { cpuMs: number; rss: number; peak: number } => JSON.parse(readFileSync(file, 'utf8'));
  writeFileSync(`${file}.ask`, '');
  return {
    env: { NODE_OPTIONS: `--import=${pathToFileURL(packagePath('test', 'bench', 'probe.mjs'))}`, PROBE_FILE: file },
    read,
    async ask() {
      writeFileSync(`${file}.ask`, '?');
      await pause(200);
      return read();
    },
  };
}
