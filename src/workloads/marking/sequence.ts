// Reads a schedule without times: a name for each unit of time, as in `AAAABBB`, or an order, as in `A -> B`.

import type { JobNames } from './names.js';
import { contentOf, type Line, only, shapeOf, type Token } from './tokens.js';

export interface Sequence {
  readonly jobs: readonly number[];
  /** The order, unless the sequence can only be meant as a name for each unit of time. */
  readonly order: readonly number[] | undefined;
  readonly hasArrows: boolean;
}

const textOf = ({ text }: Token): string => text;

/** Gives nothing if the tokens hold times. `units` is the length of the run. */
export function sequenceIn(tokens: Line, names: JobNames, units: number): Sequence | undefined {
  const content = contentOf(tokens);
  if (hasTimes(content, names, units)) return undefined;
  const hasArrows = only(content, 'arrow').length > 0;
  const words = hasArrows ? only(content, 'name', 'number').map(textOf) : wordsOf(tokens, names);
  const unit = only(tokens, 'unit').find(({ text }) => !words.join('').includes(text));
  if (unit) names.get(unit.text);
  const jobs = words.map((word) => names.get(word));
  if (hasArrows) return { jobs, order: jobs, hasArrows };
  // In A-B-C, and in a list with a dash before each name, the dashes only part the names.
  const isDashed = /^-?n(-n)+$/.test(words.map((word) => (/^[-–—−]+$/.test(word) ? '-' : 'n')).join(''));
  const order = isDashed ? jobs.filter((job) => job >= 0) : jobs;
  const hasSigns = !isDashed && words.some((word, at) => /^[._~-]$/.test(word) && at < words.length - 1);
  const repeats = order.some((job, at) => job === order[at + 1]);
  return { jobs, order: hasSigns || repeats ? undefined : order, hasArrows };
}

/** A number is a time if it stands in a span or among words. Otherwise it names jobs, as in 11222 or 1-3-2. */
function hasTimes(content: Line, names: JobNames, units: number): boolean {
  const numbers = only(content, 'number').map(textOf);
  const shape = shapeOf(content);
  const text = content.map(textOf).join('');
  const isKnown = (word: string): boolean => names.find(word) !== undefined;
  const isAllLetters = [...text].every(isKnown);
  const hasSpan = /9[->]9/.test(shape) && (!isAllLetters || /\d[-–—−]\d/.test(text));
  if (hasSpan) return !/^9([->]9)+$/.test(shape) || !numbers.every(isKnown);
  const hasWords = only(content, 'name').some((name) => /\p{L}/u.test(name.text));
  // Only a table's first column gives a name that is all digits.
  if (only(content, 'name').some((name) => /^\d+$/.test(name.text))) return true;
  if (numbers[0] === '0' && /^9(n9)+$/.test(shape) && (hasWords || !isAllLetters || !/_|\.\.|~~/.test(text)))
    return true;
  // Names and numbers may be mixed, as in P1 1 2, if there is one for each unit of the run.
  if ((isAllLetters && text.length === units) || (numbers.every(isKnown) && content.length === units)) return false;
  // If one job is called A and another 1, then AA11 has no times.
  const standsAmongLetters = (number: string): boolean =>
    names.letters.some((letter) => /\D/.test(letter)) && [...number].every((digit) => names.letters.includes(digit));
  return hasWords && !numbers.every((number) => names.isFullName(number) || standsAmongLetters(number));
}

/** Tries the words as they stand, then a character for each job, and then names run together as in P1P2. */
function wordsOf(tokens: Line, names: JobNames): string[] {
  const all = tokens.filter(({ kind }) => kind !== 'edge').map(textOf);
  const words = contentOf(tokens).map(textOf);
  const characters = [...all.join('')];
  const isKnown = (word: string): boolean => names.find(word) !== undefined;
  if (all.every((word) => names.isFullName(word) || (word.length === 1 && isKnown(word)))) return all;
  if (characters.every(isKnown)) return characters;
  return words.flatMap((word) => {
    if (isKnown(word) && !/^([._~])\1|^\d\d+$/.test(word)) return word;
    const cuts = [[...word], word.split(/(?<=\d)(?=\p{L})/u)];
    return cuts.find((parts) => parts.every(isKnown)) ?? word;
  });
}
