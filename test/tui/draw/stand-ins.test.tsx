import { stripVTControlCharacters } from 'node:util';
import { render } from 'ink-testing-library';
import { expect, test } from 'vitest';
import { App } from '../../../src/tui/app.js';
import { TestDashboard } from '../../support/dashboard.js';

const rowsOf = (frame: string) => frame.split('\n').map((row) => stripVTControlCharacters(row).trimEnd());

test.each([
  ['the overview', []],
  ['a zoomed pane', ['escape', 'z']],
  ['the help', ['escape', '?']],
])('%s is the same through stand-ins as when Ink draws every character', (_, keys) => {
  const tui = new TestDashboard();
  // The width of ink-testing-library's screen.
  tui.size = { width: 100, height: 40 };
  tui.sh('busy &', 'echo 日本語 > 名前', 'echo \ue000 \ue001 wide 字', 'ls').press(...keys);
  const own = render(<App dashboard={tui.dashboard} {...tui.size} />);
  const expected = rowsOf(own.lastFrame() ?? '');
  own.unmount();
  expect(expected).toHaveLength(40);
  expect(rowsOf(tui.frame)).toEqual(expected);
});
