import { expect, test } from 'vitest';
import { parseLesson } from '../../../src/lessons/parse.js';
import { TestDashboard } from '../../support/dashboard.js';

test('a caption waits for the end of its beat, and the panes hold still meanwhile', () => {
  const { lesson } = parseLesson(Buffer.from('say Nothing yet.\nsay Five ticks have passed.\nrun 5'), 'lesson');
  const app = new TestDashboard({}, { lesson });
  const { playback } = app.dashboard;
  const captionRow = () => app.screen.split('\n').at(-2)?.trim();
  const rows = [captionRow()];
  for (app.press('pagedown'); playback.isAnimating; playback.advance()) rows.push(captionRow());
  expect([...rows, captionRow()]).toEqual([
    '1/2  Nothing yet.',
    ...Array(5).fill('2/2  Playing…'),
    '2/2  Five ticks have passed.',
  ]);
});
