// Clicks, the wheel and swipes, at places that are found by reading the screen.
import { openEditor, PHONE, test } from '../story.js';

test('a click chooses a pane, a process, a block and a cell', async ({ visit }) => {
  const tab = await visit('#paused');
  await tab.click('Scheduler');
  await tab.see('┏ Scheduler');
  await tab.page.mouse.dblclick(...(await tab.find(/init +│/)));
  await tab.see('┏ Process 1 init');
  await tab.click('PennOS');
  await tab.click(/(?<=\/aa)b/);
  await tab.see('block 4: notes');
  await tab.click('Shell');
  await tab.page.keyboard.type('ls');
  await tab.see('$ ls');
  await openEditor(tab);
  await tab.click(/(?<=C +2 +)8/);
  await tab.see('[8]');
});

test('a click on the timeline goes to that time, forwards and back', async ({ visit }) => {
  const tab = await visit('#workload=convoy&policy=fcfs');
  await tab.click(/(?<= 10 {2})12/);
  await tab.see('time 12 ');
  await tab.click(/(?<=A {3}█{10})█/);
  await tab.see('time 5 ', 'PAST');
});

test('the wheel scrolls the menu down and up', async ({ visit }) => {
  const tab = await visit('#');
  await tab.press('Control+f');
  await tab.page.mouse.move(...(await tab.find('Your own problem')));
  await tab.page.mouse.wheel(0, 2000);
  await tab.see('Races');
  await tab.page.mouse.wheel(0, -2000);
  await tab.see('Your own problem');
});

test('a swipe scrolls the menu on a phone', async ({ visit }) => {
  const tab = await visit('#', PHONE);
  await tab.button('Lessons').tap();
  const [x, from] = await tab.find('bounce');
  const [, to] = await tab.find('Your own problem');
  const browser = await tab.page.context().newCDPSession(tab.page);
  await browser.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: [{ x, y: from }] });
  await browser.send('Input.dispatchTouchEvent', { type: 'touchMove', touchPoints: [{ x, y: to }] });
  await browser.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
  await tab.see('Lessons and examples', 'Surviving a crash');
});
