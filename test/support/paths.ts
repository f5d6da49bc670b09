import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { packagePath } from '../../src/host/package-files.js';

export const launcher = (command: string) => packagePath('bin', `${command}.js`);

export function temporaryFolder() {
  const path = mkdtempSync(join(tmpdir(), 'pennos-test-'));
  return { path, remove: () => rmSync(path, { recursive: true, force: true }) };
}
