// Finds the computer's own Chromium or Chrome, and starts it.
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { type Browser, chromium } from 'playwright-core';

const COMMANDS = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
const USUAL_PLACES = [
  '/usr/bin/chromium',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
];

/** Without these, the browser itself calls its maker's servers. */
const NO_CALLS_HOME = ['--disable-background-networking', '--disable-component-update', '--disable-sync'];

function browserPath(): string {
  const { CHROMIUM, PATH = '' } = process.env;
  const onPath = (command: string) => PATH.split(delimiter).map((folder) => join(folder, command));
  const places = CHROMIUM ? [...onPath(CHROMIUM), CHROMIUM] : [...COMMANDS.flatMap(onPath), ...USUAL_PLACES];
  const path = places.find(existsSync);
  if (path) return path;
  if (CHROMIUM) throw new Error(`CHROMIUM is set to '${CHROMIUM}', but there is no such program.`);
  throw new Error(
    'No Chromium or Chrome was found. Install one (on Debian: apt-get install chromium), or set CHROMIUM to its path.',
  );
}

export const launchBrowser = (): Promise<Browser> =>
  chromium.launch({ executablePath: browserPath(), args: NO_CALLS_HOME });
