// What every story starts from: a browser, a folder for its files, and tabs that must end without a fault.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Browser, BrowserContextOptions } from 'playwright-core';
import { test as base, expect } from 'vitest';
import { packagePath } from '../../src/host/package-files.js';
import { launchBrowser } from '../page/browser.js';
import { Tab } from '../page/tab.js';
import { launcher, temporaryFolder } from '../support/paths.js';

export const PAGE = pathToFileURL(packagePath('dist', 'page.html')).href;
export const PHONE = { viewport: { width: 844, height: 390 }, deviceScaleFactor: 3, isMobile: true, hasTouch: true };

/** For a story that changes its window or its history, or must not share them. */
export const NEW_PROFILE = {};

/** The user's own computer, outside the browser. */
export class Computer {
  constructor(private readonly folder: string) {}

  path(name: string): string {
    return join(this.folder, name);
  }

  write(name: string, contents: string | Uint8Array): string {
    writeFileSync(this.path(name), contents);
    return this.path(name);
  }

  read(name: string): Buffer {
    return readFileSync(this.path(name));
  }

  run(command: string, args: string[], input = ''): string {
    const options = { cwd: this.folder, input, encoding: 'utf8', stdio: 'pipe' } as const;
    return execFileSync(process.execPath, [launcher(command), ...args], options);
  }

  /** Makes the smallest image, with one file on it. */
  image(name: string, file: string, text: string): string {
    this.write('source', text);
    this.run('pennfat', [], `mkfs ${name} 1 0\nmount ${name}\ncp -h source ${file}\n`);
    return this.path(name);
  }

  /** Saves what the action downloads, and returns the name that the page gave it. */
  async download({ page }: Tab, action: () => Promise<unknown>): Promise<string> {
    const [download] = await Promise.all([page.waitForEvent('download'), action()]);
    await download.saveAs(this.path(download.suggestedFilename()));
    return download.suggestedFilename();
  }
}

interface Fixtures {
  browser: Browser;
  computer: Computer;
  /** Stories share this tab, since a new profile takes three times as long as loading the page. */
  usualTab: Tab;
  /** Opens an address in the usual tab, or with `options` in a new profile. A # starts a link to the built page. */
  visit(address: string, options?: BrowserContextOptions): Promise<Tab>;
}

export const test = base.extend<Fixtures>({
  browser: [
    // biome-ignore lint/correctness/noEmptyPattern: Vitest reads from this pattern which fixtures are needed.
    async ({}, use) => {
      const browser = await launchBrowser();
      await use(browser);
      await browser.close();
    },
    { scope: 'worker' },
  ],
  usualTab: [async ({ browser }, use) => use(await Tab.inNewProfile(browser)), { scope: 'worker' }],
  // biome-ignore lint/correctness/noEmptyPattern: Vitest reads from this pattern which fixtures are needed.
  async computer({}, use) {
    const folder = temporaryFolder();
    await use(new Computer(folder.path));
    folder.remove();
  },
  async visit({ browser, usualTab }, use) {
    const tabs: Tab[] = [];
    await use(async (address, options) => {
      const tab = options ? await Tab.inNewProfile(browser, options) : usualTab;
      tabs.push(tab);
      return tab.open(address.startsWith('#') ? PAGE + address : address);
    });
    for (const tab of tabs) await (tab === usualTab ? tab.page.goto('about:blank') : tab.close());
    expect(tabs.flatMap(({ faults }) => faults.splice(0))).toEqual([]);
  },
});

/** Opens the editor from the menu. */
export async function openEditor(tab: Tab): Promise<void> {
  await tab.press('Control+f', 'Enter');
  await tab.see('EDITING');
}

/** The shell answers only if the machine runs, and the keys reach it. */
export async function expectWorkingShell(tab: Tab): Promise<void> {
  await tab.enter('echo it works');
  await tab.see(/^.it works /m);
}
