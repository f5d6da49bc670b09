// Taking work out of the page, and being asked before it is lost.
import { expect } from 'vitest';
import type { Tab } from '../page/tab.js';
import { NEW_PROFILE, openEditor, test } from './story.js';

/**
 * Tries to leave the page. If the browser asks, the answer is to stay.
 * Chromium ignores a program's second try to close a tab, so a story closes it once and reloads it once.
 */
function asksBefore(leaving: 'closing' | 'reloading', { page }: Tab): Promise<boolean> {
  return new Promise((resolve, reject) => {
    page.once('dialog', (dialog) => dialog.dismiss().then(() => resolve(dialog.type() === 'beforeunload'), reject));
    page.once('close', () => resolve(false));
    page.once('load', () => resolve(false));
    if (leaving === 'closing') page.close({ runBeforeUnload: true }).catch(reject);
    else page.evaluate(() => void setTimeout(() => location.reload())).catch(reject);
  });
}

test('leaving asks about a changed table until it is downloaded, and pennos-sched reads it', async ({
  visit,
  computer,
}) => {
  const tab = await visit('#', NEW_PROFILE);
  await openEditor(tab);
  await tab.press('ArrowRight', '9', 'Enter');
  await tab.see('(changed)');
  expect(await asksBefore('closing', tab)).toBe(true);

  const name = await computer.download(tab, () => tab.press('Control+s', 'Enter'));
  const [{ policy, jobs }] = JSON.parse(computer.run('pennos-sched', [name, '--json'])).runs;
  expect([name, policy, jobs.map(({ burst }) => burst)]).toEqual(['jobs.csv', expect.stringMatching(/^rr/), [9, 3, 8]]);
  expect(await asksBefore('reloading', tab)).toBe(false);
});

test('leaving asks about a changed disk until it is downloaded, and pennfat reads it', async ({ visit, computer }) => {
  const tab = await visit('#tick-ms=10', NEW_PROFILE);
  await tab.enter('echo from the page > mine; echo done');
  await tab.see(/^┃done /m);
  expect(await asksBefore('reloading', tab)).toBe(true);

  await tab.press('Escape');
  await tab.see('CONTROLS');
  const name = await computer.download(tab, () => tab.press('v'));
  expect(computer.run('pennfat', ['fsck', name])).toMatch(/clean, 4 files/);
  expect(computer.run('pennfat', [], `mount ${name}\ncat mine\n`)).toBe('from the page\n');
  expect(await asksBefore('closing', tab)).toBe(false);
});

test('closing does not ask after reading files and looking at the editor', async ({ visit }) => {
  const tab = await visit('#tick-ms=10', NEW_PROFILE);
  await tab.enter('ls; cat notes; echo done');
  await tab.see(/^┃done /m);
  await openEditor(tab);
  expect(await asksBefore('closing', tab)).toBe(false);
});

test('w downloads the screen as an SVG that a browser can show', async ({ visit, computer }) => {
  const tab = await visit('#workload=convoy&policy=sjf');
  await tab.press('Escape');
  await tab.see('CONTROLS');
  const name = await computer.download(tab, () => tab.press('w'));
  await tab.see(`Downloaded the picture as ${name}.`);
  const text = await tab.page.evaluate(
    (svg) => {
      const picture = new DOMParser().parseFromString(svg.replace(/<style.*<\/style>/s, ''), 'image/svg+xml');
      return picture.querySelector('parsererror') ? 'not well formed' : picture.documentElement.textContent;
    },
    String(computer.read(name)),
  );
  expect(text).toMatch(/convoy[\s\S]*Scheduler[\s\S]*sjf/);
});
