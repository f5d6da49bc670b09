// Measures the built page in Chromium.
import { statSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import type { Browser } from 'playwright-core';
import { packagePath } from '../../src/host/package-files.js';
import { launchBrowser } from '../page/browser.js';
import { Tab } from '../page/tab.js';
import { SIX_BUSY } from './drawing.js';
import { median, ms, pause, percentile, type Row } from './measure.js';

const PAGE = packagePath('dist', 'page.html');
const WINDOW = { viewport: { width: 1280, height: 720 } };

/** The page's own clock gives these times, so they do not include the messages between Node and the browser. */
interface Probe {
  lastKeyAt: number;
  painted: Promise<number>;
  watch(text: string, isWanted: boolean): void;
}
declare const probe: Probe;

/** Runs in the page before its own script. */
function installProbe(): void {
  const probe: Probe = {
    lastKeyAt: 0,
    painted: Promise.resolve(0),
    watch(text, isWanted) {
      probe.painted = new Promise((resolve) => {
        const observer = new MutationObserver(() => {
          const screen = document.querySelector('.xterm-rows')?.textContent ?? '';
          if (screen.includes(text) !== isWanted) return;
          observer.disconnect();
          // xterm.js changes the rows at the start of a frame, so that frame has been painted when the next one starts.
          requestAnimationFrame(() => resolve(performance.now()));
        });
        observer.observe(document, { childList: true, subtree: true });
      });
    },
  };
  addEventListener('keydown', ({ timeStamp }) => Object.assign(probe, { lastKeyAt: timeStamp }), true);
  probe.watch('Timeline', true);
  Object.assign(window, { probe });
}

async function openPage(browser: Browser, fragment: string): Promise<{ tab: Tab; firstFrame: number }> {
  const tab = await Tab.inNewProfile(browser, WINDOW);
  await tab.page.addInitScript(installProbe);
  // A new profile opens a new window, and the browser's own work on that must not count.
  await pause(1000);
  await tab.page.goto(`${pathToFileURL(PAGE)}#${fragment}`);
  return { tab, firstFrame: await tab.page.evaluate(() => probe.painted) };
}

async function firstFrameRow(browser: Browser): Promise<Row> {
  const starts: number[] = [];
  for (let round = 0; round < 9; round++) {
    const { tab, firstFrame } = await openPage(browser, '');
    starts.push(firstFrame);
    await tab.close();
  }
  const time = median(starts);
  const beside = `slowest of nine: ${ms(Math.max(...starts))}`;
  return { what: 'The page: first frame', ours: ms(time), beside, target: 'under 1 s', holds: time < 1000 };
}

async function keyRow(browser: Browser, tickMs: number): Promise<Row> {
  const { tab } = await openPage(browser, `tick-ms=${tickMs}`);
  await tab.enter(SIX_BUSY);
  await tab.see('[6] 8');
  const delays: number[] = [];
  for (let key = 0; key < 120; key++) {
    const isTyping = key % 2 === 0;
    await tab.page.evaluate((isWanted) => probe.watch('@', isWanted), isTyping);
    await pause(20 + ((key * 7) % 31));
    await tab.press(isTyping ? '@' : 'Backspace');
    delays.push(await tab.page.evaluate(async () => (await probe.painted) - probe.lastKeyAt));
  }
  await tab.close();
  const slow = percentile(delays, 0.95);
  return {
    what: `The page: key to paint, tick-ms=${tickMs}`,
    ours: `${ms(slow)} (95th percentile)`,
    beside: `median ${ms(median(delays))}`,
    target: 'under 50 ms',
    holds: slow < 50,
  };
}

export async function* pageRows(): AsyncGenerator<Row> {
  const { size } = statSync(PAGE);
  yield {
    what: 'The page: size',
    ours: `${(size / 1e6).toFixed(2)} MB`,
    beside: '',
    target: 'under 1.2 MB',
    holds: size < 1.2e6,
  };
  const browser = await launchBrowser();
  try {
    yield await firstFrameRow(browser);
    for (const tickMs of [100, 0]) yield await keyRow(browser, tickMs);
  } finally {
    await browser.close();
  }
}
