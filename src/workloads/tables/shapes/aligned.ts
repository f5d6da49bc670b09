// Reads text whose cells are separated by blanks, as it comes from a slide or a PDF.
// A heading may have blanks in it too, so the jobs say how many columns there are.

import { withoutMarkup } from '../cells/markup.js';
import { isNumberLike, isProse } from '../contents.js';
import { type Grid, hasContent, type Row, SPARE_ROWS, tidyCell } from '../grid.js';
import { columnOf, columnsOf, isResult, isWork } from '../headings.js';

const SHAPE = 'aligned with blanks';
const MOST_WORDS = 40;

interface Piece {
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

/** What counts as one cell although it has blanks in it. */
const WORD = new RegExp(
  [
    /(?:(?:cpu|i\/?o) \d\S*|(?:lock|unlock|down|up) \S+)(?: (?:cpu|i\/?o|lock|unlock|down|up) \S+)*/, // steps
    /"[^"]*"/,
    /(?<=[^,\s]\s{1,40})(?:[([]\d[\d.]*, ?\d[\d., ]*[)\]]|\d[\d.]*(?:, \d[\d.]*)+(?!\S))/, // a list of bursts
    /\S+(?:(?<=\d) (?:[mµun]?s|sec|min)(?!\S))?(?: ?\*?[([](?!\d+, ?\d)[^)\]]*[)\]]\*?)?/, // a word, its unit and its remark
  ]
    .map(({ source }) => source)
    .join('|'),
  'g',
);
const PHRASE = /\S+(?: \S+)*/g;

const piecesOf = (line: string, pattern: RegExp): Piece[] =>
  [...line.replace(/\p{Zs}/gu, ' ').matchAll(pattern)].map(({ 0: text, index }) => ({
    text: tidyCell(text.replace(/^"(.*)"$/, '$1')),
    start: index,
    end: index + text.length,
  }));

const textsOf = (pieces: readonly Piece[]): string[] => pieces.map(({ text }) => text);

const hasNumber = (pieces: readonly Piece[]): boolean =>
  pieces.some(({ text }) => isNumberLike(withoutMarkup(text)) || /^(cpu|i\/?o) \d/.test(text));

const namesWork = (pieces: readonly Piece[]): boolean => columnsOf(textsOf(pieces)).some(isWork);

/** `columns` is their number, if the user has said. */
export function alignedGrid(lines: readonly string[], first: number, columns: number | undefined): Grid {
  const words = lines.map((line) => piecesOf(line, WORD));
  const jobs = firstJobLines(words.slice(0, SPARE_ROWS));
  // Where wide gaps cut the jobs and the line above them alike, single blanks are inside cells, as in `Job 1`.
  const gapped = [(jobs[0] ?? 0) - 1, ...jobs].map((at) => piecesOf(lines[at] ?? '', PHRASE).length);
  const isGapped = gapped.every((count) => count > 1 && count === gapped[0]);
  const width = columns ?? commonest(isGapped ? gapped : jobs.map((at) => words[at]?.length ?? 0));
  const header = headerAmong(lines.slice(0, jobs.at(-1) ?? SPARE_ROWS), width);
  const rows = lines.map((line, index): Row => {
    const pieces = words[index] ?? [];
    const phrases = piecesOf(line, PHRASE);
    const row = (cells: readonly Piece[]): Row => ({ line: first + index, cells: textsOf(cells) });
    if (header && line.trim() === lines[header.at]?.trim()) return row(header.headings);
    if (pieces.length > width && phrases.length === width) return row(phrases);
    const headings = header && index > header.at ? header.headings : [];
    // Headings that cannot be told apart stay one cell, so that they are not matched with the wrong columns.
    if (!header && pieces.length > width && !hasNumber(pieces)) return row(piecesOf(line, /\S.*\S/g));
    if (pieces.length >= headings.length) return row(pieces);
    const cells = byPosition(pieces, headings);
    return cells ? { line: first + index, cells } : { ...row(pieces), isLoose: true };
  });
  return { shape: SHAPE, hasDecimalPoint: false, rows: rows.filter(hasContent) };
}

/** The lines with numbers that follow the first line that names the work, up to the next line of words. */
function firstJobLines(words: readonly Piece[][]): number[] {
  const isSentence = (pieces: readonly Piece[]): boolean => isProse({ line: 0, cells: textsOf(pieces) });
  const numbered = [...words.keys()].filter((at) => hasNumber(words[at] ?? []));
  const plain = numbered.filter((at) => !isSentence(words[at] ?? []));
  const isWords = (pieces: readonly Piece[]): boolean => !hasNumber(pieces) && /\p{L}/u.test(textsOf(pieces).join(''));
  const isHeader = (pieces: readonly Piece[]): boolean =>
    isWords(pieces) &&
    !isSentence(pieces) &&
    new Set(columnsOf(textsOf(pieces)).filter(Boolean)).size > 1 &&
    namesWork(pieces);
  const header = words.findIndex(isHeader);
  const below = header < 0 ? [] : plain.filter((at) => at > header);
  const end = words.findIndex((pieces, at) => at > (below[0] ?? Infinity) && isWords(pieces));
  return [below.filter((at) => end < 0 || at < end), plain].find(({ length }) => length > 0) ?? numbered;
}

/** The line that gives the most known headings when it is cut into `width` of them. The first among equals. */
function headerAmong(lines: readonly string[], width: number): { at: number; headings: Piece[] } | undefined {
  const candidates = lines.flatMap((line, at) => {
    const [pieces, phrases] = [piecesOf(line, WORD), piecesOf(line, PHRASE)];
    if (hasNumber(pieces)) return [];
    const headings = phrases.length >= width && phrases.length > 1 ? phrases : grouped(pieces, width);
    if (!headings || !(namesWork(headings) || namesWork(pieces))) return [];
    return { at, headings, known: new Set(columnsOf(textsOf(headings)).filter(Boolean)).size };
  });
  return candidates.sort((a, b) => b.known - a.known)[0];
}

/** Reads jobs that stand in columns: each line has a heading of any length, and then a cell for each job. */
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
