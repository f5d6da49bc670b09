// Panes describe their rows as lines of styled spans. Every line passes through `fit` on its way to the
// screen, which is why no name or file can overflow a border or smuggle in an escape sequence.
import type { Target } from './target.js';
import { displayable, takeColumns, textWidth } from './width.js';

/** A number picks from the theme's colours for processes and files. */
export type Tone = 'text' | 'muted' | 'accent' | 'good' | 'warn' | 'bad' | number;

export interface Style {
  readonly tone?: Tone;
  readonly bold?: boolean;
  readonly inverse?: boolean;
  /** The terminal's own cursor goes here, so that an input method opens at the edit point. */
  readonly cursor?: boolean;
}

export interface Span extends Style {
  readonly text: string;
  /** What a click on the text means. */
  readonly target?: Target;
}

export type Line = readonly Span[];

export interface Size {
  readonly width: number;
  readonly height: number;
}

export const span = (text: string, tone?: Tone): Span => ({ text, tone });
export const muted = (text: string): Span => ({ text, tone: 'muted' });
export const strong = (text: string, tone?: Tone): Span => ({ text, tone, bold: true });
export const badge = (text: string, tone: Tone): Span => ({ text: ` ${text} `, tone, bold: true, inverse: true });
export const spaces = (count: number): Span => ({ text: ' '.repeat(Math.max(0, count)) });

export const widthOf = (line: Line): number => line.reduce((sum, { text }) => sum + textWidth(text), 0);

/** Gives the whole line one target. With a `width`, the blank columns after a shorter line can be clicked too. */
export const clickable = (line: Line, target: Target, width = 0): Line =>
  (width > 0 ? [...line, spaces(width - widthOf(line))] : line).map((part) => ({ ...part, target }));

/** Makes a line exactly `width` columns wide, by padding it or by cutting it with an ellipsis. */
export function fit(line: Line, width: number): Line {
  const safe = line.map((part) => ({ ...part, text: displayable(part.text) }));
  if (widthOf(safe) <= width) return [...safe, spaces(width - widthOf(safe))];
  const kept: Span[] = [];
  let room = width - 1;
  for (const part of safe) {
    const text = takeColumns(part.text, room);
    kept.push({ ...part, text });
    room -= textWidth(text);
    if (text !== part.text) break;
  }
  return width > 0 ? [...kept, muted('…'), spaces(room)] : [];
}

/** Puts two lines at the two ends of a row. `right` is kept whole, and `left` gets the rest. */
export const spread = (left: Line, right: Line, width: number): Line => [
  ...fit(left, width - widthOf(right)),
  ...right,
];

export function joinLines(items: readonly Line[], separator: Span = spaces(2)): Line {
  return items.flatMap((item, index) => (index > 0 ? [separator, ...item] : item));
}

/** Sets items side by side on at most `height` rows, ending in `+12 more` if they do not all fit. */
export function flow<Item>(
  items: readonly Item[],
  draw: (item: Item) => Line,
  { width, height }: Size,
  gap = 2,
): Line[] {
  const rows: Line[][] = [[]];
  const fits = (row: readonly Line[], item: Line): boolean => widthOf(joinLines([...row, item], spaces(gap))) <= width;
  for (const [index, item] of items.entries()) {
    const row = rows.at(-1) ?? [];
    const line = draw(item);
    if (row.length === 0 || fits(row, line)) row.push(line);
    else if (rows.length < height) rows.push([line]);
    else {
      let hidden = items.length - index;
      for (; row.length > 0 && !fits(row, [muted(`+${hidden} more`)]); hidden++) row.pop();
      row.push([muted(`+${hidden} more`)]);
      break;
    }
  }
  return rows.map((row) => joinLines(row, spaces(gap)));
}

export function sideBySide(left: readonly Line[], leftWidth: number, right: readonly Line[]): Line[] {
  const height = Math.max(left.length, right.length);
  return Array.from({ length: height }, (_, row) => [...fit(left[row] ?? [], leftWidth), ...(right[row] ?? [])]);
}

export const percent = (share: number | undefined): string =>
  (share === undefined ? '-' : `${Math.round(100 * share)}%`).padStart(4);

export function bar(share: number, width: number, tone: Tone, mark = '█'): Line {
  const filled = Math.round(share * width);
  return [span(mark.repeat(filled), tone), muted('·'.repeat(width - filled))];
}
