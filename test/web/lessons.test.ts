// The page is the same program as the terminal's dashboard, so a lesson ends on the same screen in both.
import { expect, onTestFinished } from 'vitest';
import { builtInLessons } from '../../src/lessons/built-in-lessons.js';
import { Pty } from '../support/pty.js';
import { test } from './story.js';

test.for(builtInLessons())('the lesson %s ends as it does in a terminal', async ([name, { beats }], { visit }) => {
  const tab = await visit(`#lesson=${name}&tick-ms=0`);
  const { columns, rows } = await tab.grid();
  const terminal = new Pty('pennos-tui', ['--lesson', name, '--tick-ms', '0'], { cols: columns, rows });
  onTestFinished(async () => void (await terminal.kill()));
  for (let beat = 1; beat <= beats.length; beat++) {
    if (beat > 1) {
      terminal.press('pagedown');
      await tab.press('PageDown');
    }
    const hasEnded = new RegExp(`^ +${beat}/${beats.length} +(?! |Playing)`, 'm');
    await Promise.all([terminal.see(hasEnded), tab.see(hasEnded)]);
  }
  expect(await tab.screen()).toBe(terminal.screen);
});
