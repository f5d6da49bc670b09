// The row of buttons, with a mouse and by touch.
import { describe, expect } from 'vitest';
import type { Tab } from '../page/tab.js';
import { PHONE, test } from './story.js';

describe.for([
  ['with a mouse', undefined, 'click'],
  ['on a phone turned sideways', PHONE, 'tap'],
] as const)('%s', ([, device, how]) => {
  const use = (tab: Tab, name: string) => tab.button(name)[how]();

  test('Step, Back, Play and Pause move the clock, and the keys still work', async ({ visit }) => {
    const tab = await visit('#paused', device);
    await use(tab, 'Step');
    await tab.see('tick 2 ');
    await use(tab, 'Back');
    await tab.see('tick 1 ', 'PAST');
    await use(tab, 'Play');
    await tab.see('RUNNING');
    await use(tab, 'Pause');
    await tab.see('PAUSED');
    await tab.page.keyboard.type('echo a b');
    await tab.see('$ echo a b');
  });

  test('Lessons opens the menu, Edit the table, and Share copies its link', async ({ visit }) => {
    const tab = await visit('#', device);
    await use(tab, 'Lessons');
    const entry = await tab.find('The convoy effect');
    await (how === 'tap' ? tab.page.touchscreen.tap(...entry) : tab.page.mouse.click(...entry));
    await tab.see(/^ 1\/\d/m);
    await use(tab, 'Share');
    await tab.see('The link is copied.');
    expect(await tab.clipboard()).toMatch(/#lesson=convoy$/);
    await use(tab, 'Edit');
    await tab.see('EDITING');
    expect(await tab.button('Play').isDisabled()).toBe(true);
    await use(tab, 'Leave');
    await tab.see(/^ 1\/\d/m);
  });

  test('Open chooses a file, and Disk, Picture and Table download', async ({ visit, computer }) => {
    const tab = await visit('#', device);
    const [dialog] = await Promise.all([tab.page.waitForEvent('filechooser'), use(tab, 'Open')]);
    await dialog.setFiles(computer.write('mine.csv', 'name,burst\nAda,7'));
    await tab.see('Ada');
    expect(await computer.download(tab, () => use(tab, 'Disk'))).toBe('pennos.img');
    expect(await computer.download(tab, () => use(tab, 'Picture'))).toBe('pennos-screen.svg');
    const table = await computer.download(tab, () => use(tab, 'Table'));
    expect(String(computer.read(table))).toMatch(/Ada,.*7/);
  });
});
