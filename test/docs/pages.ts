// Lists and reads the pages of the manual.
import { readdirSync, readFileSync } from 'node:fs';
import { packagePath } from '../../src/host/package-files.js';

export const PAGES = [
  'README.md',
  ...readdirSync(packagePath('docs')).flatMap((name) => (name.endsWith('.md') ? [`docs/${name}`] : [])),
];

/** Git may check a page out with CRLF line ends on Windows. */
export const read = (path: string) => readFileSync(packagePath(path), 'utf8').replaceAll('\r\n', '\n');
