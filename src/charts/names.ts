// Shortens the names of jobs so that no two look the same.
import { displayable, takeColumns, textWidth } from '../text/width.js';

/** The most columns that a chart gives to a name. */
export const LONGEST_NAME = 14;

/** For each name, the forms that a chart may print, longest first. Compiler and Compositor go down to Compi and Compo. */
export function formsOfNames(given: readonly string[]): string[][] {
  const names = given.map(displayable);
  const whole = cutNames(names, LONGEST_NAME);
  const sorted = names.toSorted();
  const places = new Map(sorted.map((name, place) => [name, place]));
  const numbered = names.map(initialAndNumber);
  const uses = countEach([...whole, ...numbered.flatMap((form, job) => (form === whole[job] ? [] : (form ?? [])))]);
  return names.map((name, job) => {
    const place = places.get(name) ?? 0;
    const shared = Math.max(commonPrefixLength(name, sorted[place - 1]), commonPrefixLength(name, sorted[place + 1]));
    const own = numbered[job];
    const short = own === undefined ? prefixesOf(name, shared + 1) : [own];
    const isFree = (form: string): boolean => (uses.get(form) ?? 0) === (form === own ? 1 : 0);
    const longest = whole[job] ?? name;
    return [longest, ...short.filter((form) => isFree(form) && textWidth(form) < textWidth(longest))];
  });
}

/**
 * Cuts each name to a width. A name keeps as much of its end as it takes to differ from the others: `Com…er`, `Com…or`.
 * If no such cut exists, it ends in its place in the list, as in `Comp#3`.
 */
export function cutNames(given: readonly string[], width: number): string[] {
  const names = given.map(displayable);
  const withEnd = (name: string, end: string): string =>
    textWidth(name) <= width ? name : takeColumns(name, width - textWidth(end)) + end;
  const cutOf = (name: string, kept: number): string => {
    // A number at the end stays whole.
    const number = /\d+$/.exec(name)?.[0].length ?? 0;
    return withEnd(name, `…${lastColumns(name, number <= width - 2 ? Math.max(kept, number) : kept)}`);
  };
  let cut = names.map((name) => cutOf(name, 0));
  for (let kept = 1; kept <= width; kept++) {
    const uses = countEach(cut);
    if (uses.size === names.length) break;
    cut = names.map((name, place) => {
      if (uses.get(cut[place] ?? '') === 1) return cut[place] ?? '';
      return kept <= width - 2 ? cutOf(name, kept) : withEnd(name, `#${place + 1}`);
    });
  }
  return cut;
}

/** The longest form that fits, if one does. */
export const nameWithin = (names: readonly string[], width: number): string | undefined =>
  names.find((name) => textWidth(name) <= width);

/** `Process 12` becomes `P12`. Its start alone, `Process 1`, would name another job. */
function initialAndNumber(name: string): string | undefined {
  const [, initial, number] = /^(\D)\D*(\d+)$/u.exec(name) ?? [];
  return initial === undefined ? undefined : initial + number;
}

/** The beginnings of a name that have at least `least` characters, longest first. None ends inside a number. */
function prefixesOf(name: string, least: number): string[] {
  const starts: string[] = [];
  let start = '';
  for (const character of [...name].slice(0, LONGEST_NAME)) {
    const isGoodEnd = /[\p{L}\d]$/u.test(start) && !(/\d$/.test(start) && /\d/.test(character));
    if (start.length >= least && isGoodEnd) starts.unshift(start);
    start += character;
  }
  return starts;
}

function commonPrefixLength(name: string, other = ''): number {
  let length = 0;
  while (length < name.length && name[length] === other[length]) length++;
  return length;
}

const backwards = (text: string): string => [...text].reverse().join('');
const lastColumns = (text: string, columns: number): string => backwards(takeColumns(backwards(text), columns));

function countEach(texts: readonly string[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const text of texts) counts.set(text, (counts.get(text) ?? 0) + 1);
  return counts;
}
