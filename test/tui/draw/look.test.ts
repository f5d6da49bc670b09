import xterm from '@xterm/headless';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { detectLook } from '../../../src/tui/draw/detect-look.js';
import { THEMES } from '../../../src/tui/draw/theme.js';
import { hexOf } from '../../../src/tui/export/picture.js';
import { Painter } from '../../../src/tui/terminal/painter.js';
import { cases } from '../../support/cases.js';
import { TestDashboard } from '../../support/dashboard.js';

function luminance([index]: readonly number[]) {
  const channels = hexOf(index)
    .match(/\w\w/g)!
    .map((hex) => Number.parseInt(hex, 16) / 255);
  const [r, g, b] = channels.map((value) => (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4));
  return 0.2126 * r + 0.7152 * g + 0.0722 * b + 0.05;
}

test.each([
  ['dark', 4.5],
  ['light', 4.5],
  ['high-contrast', 7],
] as const)('every colour of %s has a WCAG contrast of %d', (name, least) => {
  const { background, series, ...named } = THEMES[name];
  for (const colour of [...series, ...Object.values(named)]) {
    const [darker, lighter] = [luminance(colour), luminance(background)].sort((a, b) => a - b);
    expect(lighter / darker, `colour ${colour[0]}`).toBeGreaterThanOrEqual(least);
  }
});

test('NO_COLOR and a locale without Unicode give plain ASCII, in every view', () => {
  const app = new TestDashboard({}, { look: detectLook({ NO_COLOR: '1', LANG: 'C' }, 'dark') })
    .sh('busy & grow a 3 & man cat')
    .press('escape');
  app.size = { width: 120, height: 40 };
  for (const key of ['2', 'z', '3', '4', 'enter', 'enter', '5', '?', 'tab']) {
    expect(app.press(key).frame.replace(/\x1b\[(1|7|22|27)m/g, '')).toMatch(/^[ -~\n]+$/);
    expect(app.screen.replace(/\? +(this )?help/, '')).not.toContain('?');
  }
});

test('the painter writes only the cells that changed', () => {
  const painter = new Painter(30, 3, { foreground: '', background: '' });
  painter.update('tick 9 of a long unchanged row\nsame');
  expect(painter.update('tick \x1b[1m8\x1b[22m of a long unchanged rob\nsame')).toBe(
    '\x1b[1;6H\x1b[0;1m8\x1b[1;30H\x1b[0mb',
  );
  expect(painter.update('tick \x1b[1m8\x1b[22m of a long unchanged rob\nsame')).toBe('');
});

test('a row that scrolls is slid, and ends up cell for cell as if painted afresh', async () => {
  const base = { foreground: '37', background: '44' };
  const cellsAfter = async (output: string) => {
    const emulator = new xterm.Terminal({ cols: 50, rows: 1, allowProposedApi: true });
    await new Promise<void>((resolve) => emulator.write(`\x1b[?7l${output}`, resolve));
    const line = emulator.buffer.active.getLine(0)!;
    return Array.from({ length: 50 }, (_, x) => line.getCell(x)!).map((cell) => [
      cell.getChars(),
      cell.getFgColor(),
      cell.getBgColor(),
    ]);
  };
  const digits = fc.array(fc.nat(6), { minLength: 70, maxLength: 70 });
  const property = fc.asyncProperty(
    digits,
    fc.integer({ min: 1, max: 4 }),
    fc.constantFrom('', '│', ' 9%│'),
    async (chart, by, edge) => {
      const frame = (from: number) =>
        `│CPU ${chart
          .slice(from, from + 45 - edge.length)
          .map((each) => `\x1b[3${each}m${each}\x1b[39m`)
          .join('')}${edge}`;
      const painter = new Painter(50, 1, base);
      const [first, ...later] = [0, by, 2 * by].map((from) => painter.update(frame(from)));
      expect(await cellsAfter(first + later.join(''))).toEqual(
        await cellsAfter(new Painter(50, 1, base).update(frame(2 * by))),
      );
      expect(later[0].length).toBeLessThan(first.length / 2);
    },
  );
  await fc.assert(property, { numRuns: cases(40) });
});
