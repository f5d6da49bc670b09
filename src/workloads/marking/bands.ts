// Reads a chart that has its names on one line and its times on the line above or below.
// Such a pair of lines is a band, and a long chart has several.

import { plural } from '../../abi/text.js';
import type { Segment } from '../schedule.js';
import { AnswerError, quoted } from './answer-error.js';
import type { JobNames } from './names.js';
import { contentOf, type Line, only, type Token, timeOf } from './tokens.js';

export interface Band {
  readonly boxes: Line;
  readonly times: Line;
}

const isPadding = ({ text }: Token): boolean => /^[-–—−─_.]+$/.test(text);

export const isTimes = (line: Line): boolean => only(line, 'number').length > 0 && only(line, 'name').every(isPadding);

/** A job may be called by a number. Then only the edges of the boxes tell its line from the line of times. */
function isBand({ boxes, times }: Band): boolean {
  const isBoxed = only(boxes, 'edge').length > only(times, 'edge').length;
  return isTimes(times) && (only(boxes, 'number').length === 0 || isBoxed);
}

/** Gives nothing unless all the lines pair up in the same way. */
export function bandsIn(lines: readonly Line[]): Band[] | undefined {
  if (lines.length === 0 || lines.length % 2 === 1) return undefined;
  const paired = (timesAt: number): Band[] =>
    Array.from({ length: lines.length / 2 }, (_, band) => ({
      boxes: lines[2 * band + 1 - timesAt] ?? [],
      times: lines[2 * band + timesAt] ?? [],
    }));
  // Two lines such as 1122 and .... are a character for each unit of time.
  const isChart = ({ boxes, times }: Band): boolean => only(times, 'number').length > 1 && contentOf(boxes).length > 0;
  return [paired(1), paired(0)].find((bands) => bands.every((band) => isBand(band) && isChart(band)));
}

export function spansInBands(bands: readonly Band[], names: JobNames): Segment[] {
  return bands.flatMap((band) => {
    const times = only(band.times, 'number').map(timeOf);
    const boxes = wordsInBoxes(band.boxes);
    const jobs = boxes.map((word) => (word === undefined ? undefined : names.get(word)));
    const named = jobs.filter((job) => job !== undefined);
    const spans = (list: readonly (number | undefined)[], edges: readonly number[], step = 1): Segment[] =>
      list.flatMap((job, at) =>
        job === undefined ? [] : { job, start: edges[step * at] ?? 0, end: edges[step * at + 1] ?? 0 },
      );
    const isRanges = only(band.times, 'dash', 'arrow').length === named.length;
    if (isRanges && times.length === 2 * named.length) return spans(named, times, 2);
    if (times.length === named.length + 1) return spans(named, times);
    // An empty box is a gap in the schedule.
    if (times.length === jobs.length + 1) return spans(jobs, times);
    const isEachUnit = times.every((time, at) => time === at) && named.some((job, at) => job === named[at + 1]);
    if (isEachUnit && times.length === named.length) return spans(named, [...times, times.length]);
    throw new AnswerError(
      `${quoted(boxes.join(' ').trim())} needs ${named.length + 1} times, one for each edge, but has ${plural(times.length, 'time')}`,
    );
  });
}

/** The word in each box, or nothing for an empty one. In `|--A--|` the dashes are padding, but `|--|` is idle. */
function wordsInBoxes(line: Line): (string | undefined)[] {
  const cells: Token[][] = [[]];
  for (const token of line) {
    if (token.kind === 'edge') cells.push([]);
    else cells.at(-1)?.push(token);
  }
  if (cells.length === 1) return only(line, 'name', 'dash').map(({ text }) => text);
  return cells.flatMap((cell, at) => {
    const words = only(cell, 'name', 'number', 'dash');
    const real = words.filter((word) => !isPadding(word));
    if (words.length === 0) return at === 0 || at === cells.length - 1 ? [] : [undefined];
    return (real.length > 0 ? real : words.slice(0, 1)).map(({ text }) => text);
  });
}
