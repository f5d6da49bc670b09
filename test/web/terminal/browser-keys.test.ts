// The keyboard: no key is lost, and Ctrl-C means two things.
import { expect } from 'vitest';
import { test } from '../story.js';

test('fast typing loses no key, even at top speed', async ({ visit }) => {
  const tab = await visit('#tick-ms=0');
  await tab.enter('busy & busy & busy &');
  await tab.see('[3] busy');
  const line = 'echo The-Quick_Brown.Fox:1234567890';
  // The keys are sent without waiting for the page to take each one.
  await Promise.all([...line].map((key) => tab.page.keyboard.down(key)));
  await tab.press('Enter');
  await tab.see(`\n┃${line.slice(5)}`);
});

test('Esc and a letter straight after it are two keys', async ({ visit }) => {
  const tab = await visit('#paused');
  await Promise.all(['Escape', 'j'].map((key) => tab.page.keyboard.down(key)));
  await tab.see('EDITING');
});

test('Ctrl-C copies what a drag has selected, and otherwise interrupts', async ({ visit }) => {
  const tab = await visit('#tick-ms=10');
  await tab.enter('echo marmalade; busy');
  await tab.see(/ busy *│/);
  const [x, y] = await tab.find(/(?<=┃)marmalade/);
  const { cell } = await tab.grid();
  const { mouse } = tab.page;
  await mouse.move(x - cell.width / 3, y);
  await mouse.down();
  await mouse.move(x + 8.4 * cell.width, y, { steps: 3 });
  await mouse.up();
  await tab.press('Control+c');
  await expect.poll(() => tab.clipboard()).toBe('marmalade');
  await tab.press('Control+p');
  await tab.see('PAUSED', / busy *│/);
  expect(await tab.screen()).not.toContain('^C  ');

  await tab.press('Control+p', 'Control+c');
  await tab.until((screen) => !/ busy *│/.test(screen.split('Scheduler')[0]!));
});
