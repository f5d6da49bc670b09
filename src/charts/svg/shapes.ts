// The colours and the plain shapes that an SVG chart is made of. Lengths are in pixels.
import { escapeXml } from '../../abi/markup.js';
import { textWidth } from '../../text/width.js';
import type { Turn } from '../chart.js';

export const PAGE_WIDTH = 1280;
export const MARGIN = 40;
/** Where a page's contents begin, below its title. */
export const TOP = 104;
export const BOX_HEIGHT = 34;
/** The width of a digit. */
export const DIGIT_WIDTH = 12;

/** Okabe and Ito's colours, which colour-blind readers can tell apart, each with the ink that is legible on it. */
const COLOURS = [
  ['#e69f00', '#000'],
  ['#56b4e9', '#000'],
  ['#009e73', '#000'],
  ['#f0e442', '#000'],
  ['#0072b2', '#fff'],
  ['#d55e00', '#000'],
  ['#cc79a7', '#000'],
] as const;

export function coloursOf({ job, isSwitch }: Pick<Turn, 'job' | 'isSwitch'>): readonly [fill: string, ink: string] {
  if (isSwitch) return ['#bbb', '#000'];
  if (typeof job?.tone !== 'number') return ['#fff', '#555'];
  return COLOURS[job.tone % COLOURS.length] ?? COLOURS[0];
}

export const tidy = (pixels: number): number => Math.round(10 * pixels) / 10;

export const text = (x: number, y: number, content: string, attributes: string): string =>
  `<text x="${tidy(x)}" y="${tidy(y)}" ${attributes}>${escapeXml(content)}</text>`;

export const rect = (x: number, y: number, width: number, height: number, attributes: string): string =>
  `<rect x="${tidy(x)}" y="${tidy(y)}" width="${tidy(width)}" height="${height}" ${attributes}/>`;

/** A box of a bar or a CPU's row. A name with many wide letters is squeezed, so that it cannot spill into the next box. */
export function box(turn: Turn, name: string | undefined, x: number, y: number, width: number): string {
  const [fill, ink] = coloursOf(turn);
  const outline = width > 4 ? ' stroke="#000"' : '';
  const shape = rect(x, y, width, BOX_HEIGHT, `class="turn" fill="${fill}"${outline}`);
  if (!name) return shape;
  const widestGuess = DIGIT_WIDTH * (textWidth(name) + (name.match(/[A-Zmw@%]/g)?.length ?? 0) / 2);
  const length = widestGuess > width ? ` textLength="${tidy(width - 6)}" lengthAdjust="spacingAndGlyphs"` : '';
  return shape + text(x + width / 2, y + 23, name, `class="name" text-anchor="middle" fill="${ink}"${length}`);
}

export const time = (x: number, y: number, content: string): string =>
  text(x, y, content, 'class="time" text-anchor="middle" fill="#555"');

/** A whole SVG file. `isOurChart` recognises its opening tag. */
export function svgFile(
  { title, subtitle, height }: { readonly title: string; readonly subtitle: string; readonly height: number },
  parts: readonly string[],
): string {
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${PAGE_WIDTH}" height="${height}" viewBox="0 0 ${PAGE_WIDTH} ${height}" font-family="DejaVu Sans, Helvetica, Arial, sans-serif" font-size="18">`,
    '<rect width="100%" height="100%" fill="#fff"/>',
    text(MARGIN, 44, title, 'font-size="28" font-weight="bold"'),
    text(MARGIN, 72, subtitle, 'fill="#555"'),
    ...parts,
    '</svg>\n',
  ].join('\n');
}
