// npm run test:page: every built-in lesson's page in a real browser, against the dashboard itself.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { stripVTControlCharacters } from 'node:util';
import { loadLesson } from '../../src/cli/dashboard-setup.js';
import { nodeTimers } from '../../src/host/timers.js';
import { BUILT_IN_LESSONS } from '../../src/lessons/built-in/index.js';
import type { Lesson } from '../../src/lessons/lesson.js';
import { App } from '../../src/tui/app.js';
import { Dashboard } from '../../src/tui/dashboard/dashboard.js';
import { InkRoot } from '../../src/tui/terminal/ink-root.js';
import { launcher, temporaryFolder } from '../support/paths.js';
import { demoSession } from '../support/session.js';
import { launchBrowser } from './browser.js';
import { checkChartSvg } from './chart-svg.js';
import { checkScreenSvg } from './screen-svg.js';

const LOOK = { theme: 'dark', colours: 256, ascii: false } as const;
const folder = temporaryFolder();
const browser = await launchBrowser();
const page = await (
  await browser.newContext({ offline: true, reducedMotion: 'reduce', viewport: { width: 1366, height: 700 } })
).newPage();
const faults: string[] = [];
page.on('pageerror', ({ message }) => faults.push(message));
page.on('request', (request) => request.url().startsWith('file:') || faults.push(request.url()));

async function open(lesson: string) {
  const path = join(folder.path, 'page.html');
  execFileSync(process.execPath, [launcher('pennos-tui'), '--lesson', lesson, '--export', path]);
  await page.goto(pathToFileURL(path).href);
  return statSync(path).size;
}

const screen = async () => (await page.locator('#screen div').allTextContents()).join('\n');
const tidy = (frame: string) => stripVTControlCharacters(frame).replace(/ +$/gm, '');

/** As a lecturer sees each beat end. */
function liveBeats(lesson: Lesson) {
  const ignore = () => {};
  const session = demoSession({ policy: lesson.policy, setup: lesson.setup, startTime: lesson.startTime });
  const options = {
    session,
    lesson,
    diskLabel: 'scratch disk',
    paused: false,
    look: LOOK,
    timers: nodeTimers,
    tickMs: 100,
    maxBlockingMs: Infinity,
    menu: () => [],
  };
  const dashboard = new Dashboard(options, {
    changed: ignore,
    quit: ignore,
    shutDown: ignore,
    open: ignore,
    edit: ignore,
    hasUnsavedTable: () => false,
    saveScreen: () => '',
  });
  const root = new InkRoot();
  const frames = lesson.beats.map((_, beat) => {
    if (beat > 0) dashboard.pressPageKey(1);
    dashboard.playback.pause();
    dashboard.catchUp();
    return tidy(root.render(<App dashboard={dashboard} width={80} height={24} />));
  });
  dashboard.close();
  root.close();
  return frames;
}

try {
  for (const name of BUILT_IN_LESSONS.keys()) {
    const bytes = await open(name);
    assert.ok(bytes < 500_000, `${name} takes ${bytes} bytes`);
    const { lesson } = loadLesson(name);
    const frames = liveBeats(lesson);
    for (const [beat, frame] of frames.entries()) {
      assert.equal(tidy(await screen()), frame, `${name}, beat ${beat + 1}`);
      assert.equal(await page.locator('[aria-live]').textContent(), lesson.beats[beat].caption);
      await page.keyboard.press('PageDown');
    }
    await page.getByText('« Beat').click();
    assert.equal(tidy(await screen()), frames.at(-2));
    console.log(`${name}: ${frames.length} beats, ${Math.round(bytes / 1000)} kB`);
  }

  await open('inversion');
  await page.keyboard.press('ArrowRight');
  await page.getByText('Tick ›').click();
  assert.match(await screen(), /time 2 [\s\S]*2\/7 +Playing…/);
  assert.equal(await page.locator('[aria-live]').textContent(), 'Playing…');
  await page.getByLabel('Tick', { exact: true }).fill('0');
  assert.match(await screen(), /time 0 /);
  await page.keyboard.press('End');
  for (const [name, width, height] of [
    ['laptop', 1366, 700],
    ['phone', 390, 750],
  ] as const) {
    await page.setViewportSize({ width, height });
    await page.waitForFunction(
      'document.documentElement.scrollWidth <= innerWidth && document.body.offsetHeight <= innerHeight && document.getElementById("screen").offsetWidth > 0.6 * innerWidth',
    );
    if (process.argv[2]) await page.screenshot({ path: join(process.argv[2], `${name}.png`) });
  }

  const hostile = join(folder.path, 'hostile.lesson');
  writeFileSync(hostile, 'title </title><img src=x>\nsay </script><img src=x>\ndo echo "<img src=x> 世界"');
  await open(hostile);
  assert.match(await screen(), /<img src=x> 世界/);
  assert.deepEqual([await page.locator('img').count(), faults], [0, []]);

  await page.setViewportSize({ width: 1366, height: 700 });
  await checkScreenSvg(page, folder.path, process.argv[2]);
  await checkChartSvg(page, folder.path, process.argv[2]);
} finally {
  await browser.close();
  folder.remove();
}
