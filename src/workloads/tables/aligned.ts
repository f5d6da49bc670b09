// Text whose cells are separated by blanks, as it comes from a slide or a PDF.
// A heading may have blanks in it too, so the jobs say how many columns there are.

import type { Grid, Row } from './grid.js';
import { hasContent, isNumberLike, SPARE_ROWS, tidyCell } from './grid.js';
import { columnOf, isResult, isWork } from './headings.js';

const SHAPE = 'aligned with blanks';
const MOST_WORDS = 40;

interface Piece {
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

/** A remark in brackets belongs to the word before it, a unit to its number, and steps to one another. */
const WORD =
  /(?:(?:cpu|i\/?o) \d\S*|(?:lock|unlock|down|up) \S+)(?: (?:cpu|i\/?o|lock|unlock|down|up) \S+)*|"[^"]*"|\S+(?:(?<=\d) (?:[mµun]?s|sec|min)(?!\S))?(?: ?[([][^)\]]*[)\]])?/g;
const PHRASE = /\S+(?: \S+)*/g;

const piecesOf = (line: string, pattern: RegExp): Piece[] =>
  [...line.replace(/\p{Zs}/gu, ' ').matchAll(pattern)].map(({ 0: text, index }) => ({
    text: tidyCell(text.replace(/^"(.*)"$/, '$1')),
    start: index,
    end: index + text.length,
  }));

const hasNumber = (pieces: readonly Piece[]): boolean =>
  pieces.some(({ text }) => isNumberLike(text) || /^(cpu|i\/?o) \d/.test(text));

/** `columns` is their number, if the user has said. */
export function alignedGrid(lines: readonly string[], first: number, columns: number | undefined): Grid {
  const words = lines.map((line) => piecesOf(line, WORD));
  const counts = words.filter(hasNumber).map(({ length }) => length);
  const width = columns ?? commonest(counts.slice(0, SPARE_ROWS));
  let headings: Piece[] = [];
  const rows = lines.map((line, index): Row => {
    const pieces = words[index] ?? [];
    const phrases = piecesOf(line, PHRASE);
    const row = (cells: readonly Piece[]): Row => ({ line: first + index, cells: cells.map(({ text }) => text) });
    const isHeader =
      headings.length === 0 && !hasNumber(pieces) && [...pieces, ...phrases].some(({ text }) => isWork(columnOf(text)));
    if (
      isHeader ||
      (headings.length === 0 &&
        !hasNumber(pieces) &&
        grouped(pieces, width)?.some(({ text }) => isWork(columnOf(text))))
    ) {
      const isSpaced = phrases.length >= width && phrases.length > 1;
      const found = isSpaced ? phrases : (grouped(pieces, width) ?? (pieces.length <= width ? pieces : undefined));
      if (!found) return row(piecesOf(line, /\S.*\S/g));
      if (found.length >= width) headings = found;
      return row(found);
    }
    if (pieces.length > width && phrases.length === width) return row(phrases);
    if (pieces.length >= headings.length) return row(pieces);
    const cells = byPosition(pieces, headings);
    return cells ? { line: first + index, cells } : { ...row(pieces), isLoose: true };
  });
  return { shape: SHAPE, hasDecimalPoint: false, rows: rows.filter(hasContent) };
}

/** For jobs that stand in columns: each line is a heading of any length, and then a cell a job. */
export function alignedSideways(lines: readonly string[], first: number): Grid {
  const words = lines.map((line) => piecesOf(line, WORD).map(({ text }) => text));
  const numbersAtEnd = (cells: string[]): number =>
    cells.length - 1 - cells.findLastIndex((cell) => !isNumberLike(cell));
  const jobs = Math.max(1, ...words.slice(0, SPARE_ROWS).map(numbersAtEnd));
  const rows = words.map((cells, index) => ({
    line: first + index,
    cells: cells.length >= jobs ? [cells.slice(0, -jobs).join(' '), ...cells.slice(-jobs)] : [cells.join(' ')],
  }));
  return { shape: SHAPE, hasDecimalPoint: false, rows: rows.filter(hasContent) };
}

/** The larger among equals, since a row is more often short than long. */
function commonest(counts: readonly number[]): number {
  const times = (count: number): number => counts.filter((other) => other === count).length;
  return counts.toSorted((a, b) => times(b) - times(a) || b - a)[0] ?? 1;
}

/** Joins words into `count` headings, so that as many as possible are known. Nothing if that can be done in two ways. */
function grouped(words: readonly Piece[], count: number): Piece[] | undefined {
  if (words.length > MOST_WORDS || words.length < count) return undefined;
  type Best = { known: number; ways: Map<string, Piece[]> };
  const memo = new Map<string, Best>();
  const solve = (from: number, left: number): Best => {
    if (left === 0) return { known: from === words.length ? 0 : -Infinity, ways: new Map([['', []]]) };
    let best = memo.get(`${from} ${left}`);
    if (best) return best;
    best = { known: -Infinity, ways: new Map() };
    for (let to = from + 1; to <= words.length - left + 1; to++) {
      const part = words.slice(from, to);
      const piece = {
        text: part.map(({ text }) => text).join(' '),
        start: part[0]?.start ?? 0,
        end: part.at(-1)?.end ?? 0,
      };
      const column = columnOf(piece.text);
      const rest = solve(to, left - 1);
      const known = rest.known + (column || isResult(piece.text) ? part.length : 0);
      if (known > best.known) best = { known, ways: new Map() };
      if (known < best.known || best.ways.size > 1) continue;
      for (const [key, pieces] of rest.ways) best.ways.set(`${column} ${key}`, [piece, ...pieces]);
    }
    memo.set(`${from} ${left}`, best);
    return best;
  };
  const { ways } = solve(0, count);
  return ways.size === 1 ? [...ways.values()][0] : undefined;
}

/** A row with empty cells, if each of its pieces stands under one heading. */
function byPosition(pieces: readonly Piece[], headings: readonly Piece[]): string[] | undefined {
  const isAligned = pieces.some(({ start }, index) => start > (pieces[index - 1]?.end ?? 0) + 1);
  if (!isAligned) return undefined;
  const cells = headings.map(() => '');
  for (const { text, start, end } of pieces) {
    const [column, other] = [...headings.keys()].filter(
      (at) => start < (headings[at]?.end ?? 0) && end > (headings[at]?.start ?? 0),
    );
    if (column === undefined || other !== undefined || cells[column]) return undefined;
    cells[column] = text;
  }
  return cells;
}
