// Time in a tab that nobody looks at. The browser's clock is moved by hand, so the tests do not wait.
import { expect } from 'vitest';
import { Tab } from '../page/tab.js';
import { PAGE, test } from './story.js';

const tickOf = async (tab: Tab) => Number(/tick (\d+)/.exec(await tab.screen())?.[1]);

/** A browser without windows never hides a tab, so this tells the page what a browser would tell it. */
const setHidden = ({ page }: Tab, value: boolean) =>
  page.evaluate((hidden) => {
    Object.defineProperty(document, 'hidden', { value: hidden, configurable: true });
    document.dispatchEvent(new Event('visibilitychange'));
  }, value);

test('a hidden tab waits, and does not race to catch up when it is shown', async ({ browser }) => {
  const tab = await Tab.inNewProfile(browser);
  await tab.page.clock.install();
  await tab.open(`${PAGE}#tick-ms=1000`);
  await tab.see('RUNNING', /tick \d/);
  await setHidden(tab, true);
  const before = await tickOf(tab);
  for (let minute = 0; minute < 60; minute++) await tab.page.clock.fastForward('01:00');
  await setHidden(tab, false);
  await tab.until(async () => (await tickOf(tab)) > before);
  await tab.press('Control+p');
  await tab.see('PAUSED');
  // An hour is 3,600 ticks, and a tick for each jump would be 60. The test's own time adds a few.
  expect((await tickOf(tab)) - before).toBeLessThan(30);
  await tab.close();
  expect(tab.faults).toEqual([]);
});
