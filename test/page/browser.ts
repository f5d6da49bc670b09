import { execSync } from 'node:child_process';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { packagePath } from '../../src/host/package-files.js';

const INSTALLED = [
  '/usr/bin/chromium',
  '/usr/bin/google-chrome',
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
];

/** The computer's own Chromium, or else one from npm, which is for Linux. `CHROMIUM=npm` insists on that. */
export async function browserPath(): Promise<string> {
  const own = process.env.CHROMIUM ?? INSTALLED.find(existsSync);
  if (own && own !== 'npm') return own;
  const folder = packagePath('node_modules', '.cache', 'browser');
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'package.json'), '{}');
  execSync('npm install --no-audit --no-fund --ignore-scripts @sparticuz/chromium@138.0.2', {
    cwd: folder,
    stdio: 'inherit',
  });
  // This makes it unpack the system libraries that a bare container unavailable.
  process.env.AWS_EXECUTION_ENV = 'AWS_Lambda_nodejs20.x';
  const entry = createRequire(join(folder, 'package.json')).resolve('@sparticuz/chromium');
  const { default: loaded } = await import(pathToFileURL(entry).href);
  return (loaded.default ?? loaded).executablePath();
}
