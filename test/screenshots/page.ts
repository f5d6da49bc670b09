// Photographs the built page in Chromium, at the end of a race.
import { pathToFileURL } from 'node:url';
import { packagePath } from '../../src/host/package-files.js';
import { launchBrowser } from '../page/browser.js';
import { Tab } from '../page/tab.js';

export async function photographPage(): Promise<Uint8Array> {
  const browser = await launchBrowser();
  try {
    const tab = await Tab.inNewProfile(browser, { viewport: { width: 1280, height: 720 } });
    await tab.open(`${pathToFileURL(packagePath('dist', 'page.html'))}#workload=convoy&policy=fcfs&versus=srtf`);
    await tab.press(...Array(32).fill('PageDown'));
    await tab.see('time 32 ');
    return await tab.page.screenshot();
  } finally {
    await browser.close();
  }
}
