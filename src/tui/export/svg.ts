// One frame for a slide. Its text stays text, and each character is centred in its cell, so any font keeps the grid.
// No space is written, because viewers disagree about how to treat runs of them.

import { EXPORT_MARK, escapeXml } from '../../abi/markup.js';
import { boxLine, isBoxLine } from './box-lines.js';
import { type Cell, looksAlike, type Picture, runsOf } from './picture.js';

const CELL = { width: 10, height: 19 };
const BASELINE = 15;
const PADDING = 8;
const FONT = 'font-family="DejaVu Sans Mono, Menlo, Consolas, monospace" font-size="16.6"';
/** How much of its cell each block character covers. */
const SHADES: Readonly<Record<string, number>> = { '█': 1, '▒': 0.55, '░': 0.25 };
/**
 * One character that a viewer places as it is told to, also inside a word. Any other cell is written by itself:
 * one with an accent, an emoji, or a letter of a script that joins its letters or runs from right to left.
 */
const SIMPLE = /^[!-\u02ff\u0370-\u052f\u2010-\u9fff]?$/;

const leftOf = (column: number): number => PADDING + column * CELL.width;
const isText = ({ text }: Cell): boolean => text !== ' ' && !SHADES[text] && !isBoxLine(text);

export function frameSvg({ paper, rows }: Picture): string {
  const size = [CELL.width * (rows[0]?.length ?? 0) + 2 * PADDING, CELL.height * rows.length + 2 * PADDING];
  const eachRow = (draw: (row: readonly Cell[], top: number) => string[]): string[] =>
    rows.flatMap((row, y) => draw(row, PADDING + y * CELL.height));
  return [
    `<svg class="${EXPORT_MARK}" xmlns="http://www.w3.org/2000/svg" width="${size[0]}" height="${size[1]}" viewBox="0 0 ${size.join(' ')}">`,
    `<rect width="100%" height="100%" fill="${paper}"/>`,
    ...eachRow((row, top) => backgrounds(row, top, paper)),
    ...eachRow(shapes),
    `<g ${FONT} text-anchor="middle" style="font-variant-ligatures:none">`,
    ...eachRow(words),
    '</g>',
    '</svg>\n',
  ].join('\n');
}

function rectangle(column: number, columns: number, top: number, paint: string): string {
  return `<rect x="${leftOf(column)}" y="${top}" width="${columns * CELL.width}" height="${CELL.height}" ${paint}/>`;
}

function backgrounds(row: readonly Cell[], top: number, paper: string): string[] {
  return runsOf(row, (a, b) => a.paper === b.paper)
    .filter(({ first }) => first.paper !== paper)
    .map(({ x, cells, first }) => rectangle(x, cells.length, top, `fill="${first.paper}"`));
}

/** The bars and the borders. */
function shapes(row: readonly Cell[], top: number): string[] {
  const stretches = (text: string): boolean => text in SHADES || text === '─' || text === '━';
  const runs = runsOf(row, (a, b) => a.text === b.text && a.ink === b.ink && stretches(a.text));
  return runs.flatMap(({ x, cells, first: { text, ink } }) => {
    if (SHADES[text]) return rectangle(x, cells.length, top, `fill="${ink}" opacity="${SHADES[text]}"`);
    const box = { left: leftOf(x), top, width: cells.length * CELL.width, height: CELL.height };
    return isBoxLine(text) ? boxLine(text, box, ink) : [];
  });
}

function words(row: readonly Cell[], top: number): string[] {
  const joins = (cell: Cell): boolean => isText(cell) && SIMPLE.test(cell.text);
  const middleOf = (column: number): number => leftOf(column + (row[column + 1]?.text === '' ? 1 : 0.5));
  return runsOf(row, (a, b) => looksAlike(a, b) && joins(a) && joins(b)).flatMap(({ x, cells, first }) => {
    const word = cells.map(({ text }) => text).join('');
    if (!isText(first) || word === '') return [];
    const places = cells.flatMap(({ text }, at) => (text === '' ? [] : middleOf(x + at)));
    const weight = first.bold ? ' font-weight="bold"' : '';
    return `<text x="${places.join(' ')}" y="${top + BASELINE}" fill="${first.ink}"${weight}>${escapeXml(word)}</text>`;
  });
}
