// The dashboard's SVG in a real browser: every character must stand in its own cell, whatever the font.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Page } from 'playwright-core';
import { cellsOfRow } from '../../src/tui/draw/cells.js';
import { launcher } from '../support/paths.js';

const FILES = {
  'jobs.csv': 'name,arrival,burst\nfirst office,0,19\nB,0,19\nC,3,2',
  'scripts.lesson': 'say Wide 世界 and 🙂x, q\u0307x, שלום 19   19 ▲▼↑↕\ndo echo "fi ->  x"',
};
const RUNS = [
  ['--workload', 'jobs.csv', '--policy', 'fcfs'],
  ['--lesson', 'scripts.lesson'],
];
const FONTS = ['', 'Liberation Mono, Courier New', 'serif'];
/** These are drawn as shapes, and their cells are checked for one. */
const DRAWN = /[─-▟]/;

/** Runs in the browser. It gives the middle of each character, and the box of each shape, in cells. */
const MEASURE = `(font) => {
  const inCells = ({ x, y, width, height }) => ({ x: (x - 8) / 10, y: (y - 8) / 19, width: width / 10, height: height / 19 });
  const characters = [...document.querySelectorAll('text')].flatMap((element) => {
    element.style.fontFamily = font;
    return [...new Intl.Segmenter().segment(element.textContent)]
      .filter(({ segment }) => segment !== ' ')
      .map(({ segment, index }) => ({ text: segment, ...inCells(element.getExtentOfChar(index)) }));
  });
  return { characters, shapes: [...document.querySelectorAll('path, rect[opacity]')].map((each) => inCells(each.getBBox())) };
}`;

type Box = { x: number; y: number; width: number; height: number };
type Measured = { characters: (Box & { text: string })[]; shapes: Box[] };

export async function checkScreenSvg(page: Page, folder: string, screenshots?: string) {
  for (const [name, text] of Object.entries(FILES)) writeFileSync(join(folder, name), text);
  const open = async (args: string[], file: string) => {
    execFileSync(process.execPath, [launcher('pennos-tui'), ...args, '--export', file], { cwd: folder });
    await page.goto(pathToFileURL(join(folder, file)).href);
  };
  for (const args of RUNS) {
    await open(args, 'screen.html');
    await page.keyboard.press('End');
    const lines = await page.locator('#screen div').allTextContents();
    const rows = lines.map((line) => cellsOfRow(line, 80, '').characters.slice(0, 80));
    await open(args, 'screen.svg');
    for (const font of FONTS) {
      const measured: Measured = await page.evaluate(`(${MEASURE})(${JSON.stringify(font)})`);
      compare(measured, rows, `${args[1]} in ${font || 'its own font'}`);
      if (screenshots && !font) await page.locator('svg').screenshot({ path: join(screenshots, `${args[1]}.png`) });
    }
    console.log(`${args[1]} as SVG: every character is in its cell, in ${FONTS.length} fonts`);
  }
}

function compare({ characters, shapes }: Measured, rows: string[][], what: string) {
  const cells = rows.flatMap((row, y) =>
    row.flatMap((text, x) => (text.trim() ? { text, y, middle: x + (row[x + 1] === '' ? 1 : 0.5) } : [])),
  );
  const seen = characters.map(({ text, x, y, width, height }) => ({
    text,
    y: Math.floor(y + height / 2),
    middle: Math.round(4 * (x + width / 2)) / 4,
  }));
  assert.ok(seen.length > 200, what);
  assert.deepEqual(
    seen,
    cells.filter(({ text }) => !DRAWN.test(text)),
    what,
  );
  const holds = (from: number, length: number, point: number) => from - 0.01 <= point && point <= from + length + 0.01;
  for (const { text, y, middle } of cells.filter(({ text }) => DRAWN.test(text))) {
    const isDrawn = shapes.some((box) => holds(box.x, box.width, middle) && holds(box.y, box.height, y + 0.5));
    assert.ok(isDrawn, `${what}: nothing is drawn for ${text} in row ${y}, column ${Math.floor(middle)}`);
  }
}
