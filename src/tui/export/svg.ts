// Draws one frame as an SVG picture. Each character is centred in its cell, so the grid holds in any font.
// Spaces are not written, because viewers disagree about how to treat runs of them.
import { EXPORT_MARK, escapeXml } from '../../abi/markup.js';
import { boxLine, isBoxLine } from './box-lines.js';
import { type Cell, hasSameStyle, type Picture, runsOf } from './picture.js';

const CELL = { width: 10, height: 19 };
const BASELINE = 15;
const PADDING = 8;
const FONT = 'font-family="DejaVu Sans Mono, Menlo, Consolas, monospace" font-size="16.6"';
/** How much of its cell each block character covers. */
const SHADES: Readonly<Record<string, number>> = { '█': 1, '▒': 0.55, '░': 0.25 };
/**
 * Matches a character that a viewer places exactly where it is told to, even inside a word.
 * Accents, emoji, and letters of joined or right-to-left scripts are each written by themselves.
 */
const SIMPLE_CHARACTER = /^[!-\u02ff\u0370-\u052f\u2010-\u9fff]?$/;

const leftOf = (column: number): number => PADDING + column * CELL.width;
const isText = ({ text }: Cell): boolean => text !== ' ' && !SHADES[text] && !isBoxLine(text);

export function frameSvg({ background, rows }: Picture): string {
  const size = [CELL.width * (rows[0]?.length ?? 0) + 2 * PADDING, CELL.height * rows.length + 2 * PADDING];
  const eachRow = (draw: (row: readonly Cell[], top: number) => string[]): string[] =>
    rows.flatMap((row, y) => draw(row, PADDING + y * CELL.height));
  return [
    `<svg class="${EXPORT_MARK}" xmlns="http://www.w3.org/2000/svg" width="${size[0]}" height="${size[1]}" viewBox="0 0 ${size.join(' ')}">`,
    `<rect width="100%" height="100%" fill="${background}"/>`,
    ...eachRow((row, top) => backgrounds(row, top, background)),
    ...eachRow(shapes),
    `<g ${FONT} text-anchor="middle" style="font-variant-ligatures:none">`,
    ...eachRow(textElements),
    '</g>',
    '</svg>\n',
  ].join('\n');
}

function rectangle(column: number, columns: number, top: number, paint: string): string {
  return `<rect x="${leftOf(column)}" y="${top}" width="${columns * CELL.width}" height="${CELL.height}" ${paint}/>`;
}

function backgrounds(row: readonly Cell[], top: number, background: string): string[] {
  return runsOf(row, (a, b) => a.background === b.background)
    .filter(({ first }) => first.background !== background)
    .map(({ x, cells, first }) => rectangle(x, cells.length, top, `fill="${first.background}"`));
}

/** Draws the bars and the borders. */
function shapes(row: readonly Cell[], top: number): string[] {
  const isStretchable = (text: string): boolean => text in SHADES || text === '─' || text === '━';
  const runs = runsOf(row, (a, b) => a.text === b.text && a.foreground === b.foreground && isStretchable(a.text));
  return runs.flatMap(({ x, cells, first: { text, foreground } }) => {
    if (SHADES[text]) return rectangle(x, cells.length, top, `fill="${foreground}" opacity="${SHADES[text]}"`);
    const box = { left: leftOf(x), top, width: cells.length * CELL.width, height: CELL.height };
    return isBoxLine(text) ? boxLine(text, box, foreground) : [];
  });
}

function textElements(row: readonly Cell[], top: number): string[] {
  const joins = (cell: Cell): boolean => isText(cell) && SIMPLE_CHARACTER.test(cell.text);
  const middleOf = (column: number): number => leftOf(column + (row[column + 1]?.text === '' ? 1 : 0.5));
  return runsOf(row, (a, b) => hasSameStyle(a, b) && joins(a) && joins(b)).flatMap(({ x, cells, first }) => {
    const word = cells.map(({ text }) => text).join('');
    if (!isText(first) || word === '') return [];
    const centres = cells.flatMap(({ text }, at) => (text === '' ? [] : middleOf(x + at)));
    const weight = first.bold ? ' font-weight="bold"' : '';
    return `<text x="${centres.join(' ')}" y="${top + BASELINE}" fill="${first.foreground}"${weight}>${escapeXml(word)}</text>`;
  });
}
