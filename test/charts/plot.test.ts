import { describe, expect, it } from 'vitest';
import { drawPlot } from '../../src/charts/cells/plot.js';
import { widthOf } from '../../src/text/line.js';
import { paint } from '../../src/tui/draw/theme.js';

const turnaround = [11, 11.5, 10.75, 11.5, 12.25, 10.5, 10.5];
const QUANTA = {
  xTitle: 'quantum',
  xs: ['1', '2', '3', '4', '5', '6', '7'],
  series: [
    { name: 'turnaround', values: turnaround },
    { name: 'waiting', values: turnaround.map((value) => value - 4.25) },
    { name: 'response', values: [1.5, 2.75, 4, 4.75, 5.5, 6.25, 6.25] },
  ],
};
const rowsOf = (plot, width, height, ascii = false) =>
  drawPlot(plot, { width, height }).map((line) =>
    line.map(({ text }) => (ascii ? paint([{ text }], { theme: 'dark', colours: 0, ascii }) : text)).join(''),
  );

describe('a plot in a terminal', () => {
  it('has a legend, the values of the setting and the figures of the first series', () => {
    const text = rowsOf(QUANTA, 80, 16).join('\n');
    expect(text).toMatch(/█ turnaround {2}o waiting {2}× response {2}\* overlap/);
    expect(text).toMatch(/quantum +1 +2 +3 +4 +5 +6 +7/);
    for (const value of turnaround) expect(text).toContain(` ${value} `);
  });

  it('fills its size exactly, whatever it holds, and needs no sign that ASCII lacks', () => {
    const many = Array.from({ length: 100 }, (_, index) => index * 1234.5);
    const long = (name) => ({ name: `${name} with a name that goes on and on and on`, values: many });
    const plots = [
      QUANTA,
      { xTitle: 'migration-cost', xs: many.map(String), series: ['a', 'b', 'c', 'd'].map(long) },
      { xTitle: 'cpus', xs: ['1'], series: [{ name: 'waiting', values: [Number.NaN] }] },
      { xTitle: '', xs: [], series: [] },
    ];
    for (const plot of plots) {
      for (const [width, height] of [
        [38, 6],
        [39, 7],
        [60, 10],
        [200, 40],
      ]) {
        expect(drawPlot(plot, { width, height }).map(widthOf)).toEqual(new Array(height).fill(width));
        const rows = rowsOf(plot, width, height, true);
        expect(rows.join('')).not.toContain('?');
        expect(rows.at(-1)).toContain(plot.xTitle.slice(0, 10));
      }
    }
  });

  it('puts each mark above its value, in the row whose label is nearest, and none for a missing value', () => {
    for (let seed = 1; seed <= 200; seed++) {
      const values = QUANTA.xs.map((_, index) => ((seed * 7919 * (index + 3) ** 3) % 1009) / [1, 8, 300][seed % 3]);
      values[seed % 7] = Number.NaN;
      const rows = rowsOf({ ...QUANTA, series: [{ name: 'waiting', values }] }, 38 + (seed % 50), 6 + (seed % 13));
      const levels = rows.filter((row) => row.includes('│'));
      for (const [index, value] of values.entries()) {
        const column = rows.at(-1).indexOf(QUANTA.xs[index]);
        const distance = (row) => Math.abs(Number.parseFloat(row) - value);
        const marked = levels.filter((row) => row[column] === '█');
        expect(marked).toHaveLength(Number.isNaN(value) ? 0 : 1);
        for (const row of marked) expect(distance(row)).toBeCloseTo(Math.min(...levels.map(distance)));
      }
    }
  });
});
