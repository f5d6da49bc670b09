// Reads a student's schedule in three stages: the text becomes tokens, the tokens are shared out among the CPUs,
// and each CPU's share is read as a chart in bands, as a sequence of names, or as a list of turns.

import type { Run } from '../run.js';
import { lengthOf, type Segment } from '../schedule.js';
import { unitNamed } from '../tables/cells/units.js';
import { AnswerError } from './answer-error.js';
import { bandsIn, spansInBands } from './bands.js';
import { linesByCpu } from './cpus.js';
import { spansInList } from './lists.js';
import { JobNames } from './names.js';
import { type Sequence, sequenceIn } from './sequence.js';
import { contentOf, type Line, only, tokenLines } from './tokens.js';

/** A student's schedule, with a list for each CPU. Times are in the table's unit. */
export type Answer =
  | { readonly kind: 'times' | 'units'; readonly spans: readonly (readonly Segment[])[] }
  | { readonly kind: 'order'; readonly orders: readonly (readonly number[])[] };

const LONGEST_ANSWER = 2_000_000;

/** The run gives the jobs, the number of CPUs, the unit and the length. Throws an AnswerError. */
export function readAnswer(text: string, run: Run): Answer {
  if (text.length > LONGEST_ANSWER) throw new AnswerError('the schedule is too long (over 2 million characters)');
  const names = new JobNames(run.tasks.map(({ name }) => name));
  const context = { names, cpus: run.cpus.length, titles: [run.spec.type.name, run.policy, run.spec.text] };
  const attempt = (hasDecimalCommas: boolean): Answer | AnswerError => {
    try {
      return answerIn(tokenLines(text.normalize('NFC'), context, hasDecimalCommas), names, run);
    } catch (error) {
      if (error instanceof AnswerError) return error;
      throw error;
    }
  };
  // The comma of 1,5 may part two numbers or be a decimal sign, so both are tried.
  const parted = attempt(false);
  const decimal = /\d,\d/.test(text) ? attempt(true) : parted;
  if (parted instanceof AnswerError) {
    if (decimal instanceof AnswerError) throw run.ticksAUnit > 1 ? decimal : parted;
    return decimal;
  }
  const differs = !(decimal instanceof AnswerError) && JSON.stringify(decimal) !== JSON.stringify(parted);
  // In `1 0-4,2 5-7` the comma is followed by a job's number and its span.
  if (differs && parted.kind === 'times' && !/\d,\d+[\s:=(]+\d+\s*(?:[-–—−]|to)\s*\d/.test(text))
    throw new AnswerError('a comma between digits could be a decimal sign or part two times; write 1.5 or 1, 5');
  return parted;
}

function answerIn(lines: readonly Line[], names: JobNames, run: Run): Answer {
  checkUnits(lines.flat(), run.unit);
  const units = lengthOf(run) / run.ticksAUnit;
  const rows = linesByCpu(lines, run.cpus.length).map((own): Sequence | Segment[] => {
    const bands = bandsIn(own);
    if (bands) return inOrderOfTime(spansInBands(bands, names));
    return sequenceIn(own.flat(), names, units) ?? inOrderOfTime(spansInList(contentOf(own.flat()), names));
  });
  const sequences = rows.flatMap((row) => ('jobs' in row ? [row] : []));
  const fillsTheRun = ({ jobs }: Sequence): boolean => jobs.length === units;
  if (sequences.length === rows.length) {
    const mayBeOrder = !sequences.some(fillsTheRun) && sequences.every(({ order }) => order);
    if (mayBeOrder || sequences.some(({ hasArrows }) => hasArrows))
      return { kind: 'order', orders: sequences.map(({ order, jobs }) => order ?? jobs) };
  } else if (sequences.some(({ hasArrows }) => hasArrows))
    throw new AnswerError('one CPU has times and another has only an order; give times for all or for none');
  const spans = rows.map((row) =>
    'jobs' in row ? row.jobs.map((job, start) => ({ job, start, end: start + 1 })) : row,
  );
  return { kind: sequences.length === rows.length ? 'units' : 'times', spans };
}

function checkUnits(tokens: Line, tablesUnit: string | undefined): void {
  const units = [...new Set(only(tokens, 'unit').flatMap(({ text }) => unitNamed(text)?.name ?? []))];
  const foreign = units.find((unit) => tablesUnit !== undefined && unit !== tablesUnit);
  if (foreign) throw new AnswerError(`the schedule has times in ${foreign}, but the table is in ${tablesUnit}`);
  if (units.length > 1) throw new AnswerError(`the schedule has times in ${units.join(' and ')}; use one unit`);
}

function inOrderOfTime(spans: readonly Segment[]): Segment[] {
  const sorted = spans.toSorted((a, b) => a.start - b.start);
  for (const { start, end } of sorted)
    if (end <= start) throw new AnswerError(`${start}-${end} does not end after it starts`);
  const overlap = sorted.find(({ start }, at) => start < (sorted[at - 1]?.end ?? 0));
  if (overlap) throw new AnswerError(`two spans overlap at ${overlap.start}`);
  return sorted;
}
