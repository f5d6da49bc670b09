// One frame for a slide. Its text stays text, and each character is placed, so any monospace font keeps the grid.

import { EXPORT_MARK, escapeXml } from '../../abi/markup.js';
import type { Picture } from './picture.js';
import { looksAlike, runsOf } from './picture.js';

const CELL = { width: 10, height: 19 };
const PADDING = 8;
const SHADES: Readonly<Record<string, number>> = { '█': 1, '░': 0.25 };

export function frameSvg({ paper, rows }: Picture): string {
  const size = [CELL.width * (rows[0]?.length ?? 0) + 2 * PADDING, CELL.height * rows.length + 2 * PADDING];
  const left = (x: number): number => PADDING + x * CELL.width;
  const shapes: string[] = [];
  const words: string[] = [];
  for (const [y, row] of rows.entries()) {
    const top = PADDING + y * CELL.height;
    for (const { x, cells, first } of runsOf(row, (a, b) => looksAlike(a, b) && SHADES[a.text] === SHADES[b.text])) {
      const box = `<rect x="${left(x)}" y="${top}" width="${cells.length * CELL.width}" height="${CELL.height}"`;
      const shade = SHADES[first.text];
      const text = cells
        .map((cell) => cell.text)
        .join('')
        .trimEnd();
      if (first.paper !== paper) shapes.push(`${box} fill="${first.paper}"/>`);
      if (shade) shapes.push(`${box} fill="${first.ink}" opacity="${shade}"/>`);
      if (shade || !text) continue;
      const places = cells.flatMap((cell, at) => [...cell.text].map(() => left(x + at))).slice(0, [...text].length);
      words.push(
        `<text x="${places.join(' ')}" y="${top + 15}" fill="${first.ink}"${first.bold ? ' font-weight="bold"' : ''}>${escapeXml(text)}</text>`,
      );
    }
  }
  const font =
    'font-family="DejaVu Sans Mono, Menlo, Consolas, monospace" font-size="16.6" xml:space="preserve" style="white-space:pre"';
  return [
    `<svg class="${EXPORT_MARK}" xmlns="http://www.w3.org/2000/svg" width="${size[0]}" height="${size[1]}" viewBox="0 0 ${size.join(' ')}" ${font}>`,
    `<rect width="100%" height="100%" fill="${paper}"/>`,
    ...shapes,
    ...words,
    '</svg>\n',
  ].join('\n');
}
