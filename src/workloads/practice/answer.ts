// Reads a student's schedule: `A 0-4, B 4-7`, `0 A 4 B 7` or `AAAABBB`. A slash between blanks starts the next CPU's.

import { printable } from '../../abi/text.js';
import type { Run } from '../run.js';
import type { Stretch } from '../schedule.js';
import { IDLE, lengthOf, SWITCHING } from '../schedule.js';
import { lettersFor } from './letters.js';

/** Nothing was said of the tick, which passes for idling and for a switch. */
export const UNSAID = -3;
/** The tick was split, which no schedule here does. */
export const SPLIT = -4;

const NUMBER = String.raw`\d+(?:\.\d+)?`;
const RANGE = new RegExp(String.raw`(?<![^\s:=(\[,;])(${NUMBER})\s*(?:[-–—−]|to)\s*(${NUMBER})(?![\d.]*\w)`, 'g');

export class AnswerError extends Error {}

/** A row for each CPU, as long as the run and one tick more. */
export function readAnswer(text: string, run: Run): Int16Array[] {
  const rows = run.cpus.length > 1 ? text.split(/\s*[/\n]\s*/).filter(Boolean) : [text];
  if (rows.length !== run.cpus.length)
    throw new AnswerError(`give a schedule for each of the ${run.cpus.length} CPUs, with / between them`);
  return rows.map((row) => {
    const ticks = new Int16Array(lengthOf(run) + 1).fill(UNSAID);
    let reached = 0;
    for (const { job, start, end } of spansIn(row.normalize('NFC').trim(), run).sort((a, b) => a.start - b.start)) {
      if (end <= start) throw new AnswerError(`${start}-${end} does not end after it starts`);
      if (start < reached) throw new AnswerError(`two spans overlap at ${start}`);
      reached = end;
      const [from = 0, to = 0] = [start, end].map((time) => Math.round(time * run.ticksAUnit * 1e6) / 1e6);
      // Whatever runs past the end is wrong at the end.
      if (job !== IDLE || from < ticks.length - 1)
        ticks.fill(job, Math.min(Math.floor(from), ticks.length - 1), Math.ceil(to));
      for (const edge of [from, to]) if (!Number.isInteger(edge)) ticks[Math.floor(edge)] = SPLIT;
    }
    return ticks;
  });
}

function spansIn(text: string, run: Run): Stretch[] {
  const ranges = [...text.matchAll(RANGE)];
  if (ranges.length === 0) {
    const words = text.split(/[\s,|]+/).filter(Boolean);
    if (isChart(words)) return chartSpans(words, run);
    const isName = (word: string): boolean => run.tasks.some(({ name }) => folded(name) === folded(word));
    const units = words.every((word) => isName(word) || word.length === 1) ? words : [...words.join('')];
    if (units.length === 0) throw new AnswerError('the schedule is empty');
    return units.map((word, start) => ({ job: jobCalled(word, run), start, end: start + 1 }));
  }
  const between = text
    .split(RANGE)
    .filter((_, index) => index % 3 === 0)
    .map((part) => part.replace(/^[\s,;:=|)\]]+|[\s,;:=|([.]+$/g, ''));
  const names = between[0] === '' ? between.slice(1) : between;
  if (names.length > ranges.length && names.at(-1) !== '')
    throw new AnswerError(`'${printable(names.at(-1) ?? '')}' has no times; write as in A 0-4, B 4-7`);
  return ranges.map(([, start, end], index) => ({
    job: jobCalled(names[index] ?? '', run),
    start: Number(start),
    end: Number(end),
  }));
}

const isTime = (word: string): boolean => new RegExp(`^${NUMBER}$`).test(word);

/** Times and names take turns, from 0, as along a textbook's chart. */
const isChart = (words: readonly string[]): boolean =>
  words[0] === '0' &&
  words.length > 1 &&
  words.length % 2 === 1 &&
  words.every((word, at) => isTime(word) === (at % 2 === 0));

function chartSpans(words: readonly string[], run: Run): Stretch[] {
  return words.flatMap((word, at) =>
    at % 2 === 1 ? { job: jobCalled(word, run), start: Number(words[at - 1]), end: Number(words[at + 1]) } : [],
  );
}

/** A slide's P₁ is typed as p1. */
const folded = (name: string): string => name.normalize('NFKC').toLowerCase();

function jobCalled(word: string, run: Run): number {
  const names = run.tasks.map(({ name }) => name);
  const numbers = names.map((name) => /\d+$/.exec(folded(name))?.[0]);
  const job = [
    names.indexOf(word),
    numbers.indexOf(word) === numbers.lastIndexOf(word) ? numbers.indexOf(word) : -1,
    lettersFor(names).indexOf(word),
    names.findIndex((name) => folded(name) === folded(word)),
  ].find((index) => index >= 0);
  if (job !== undefined) return job;
  if (/^(idle|[._-])$/i.test(word)) return IDLE;
  if (/^(switch(ing)?|~)$/i.test(word)) return SWITCHING;
  throw new AnswerError(
    `there is no job '${printable(word.slice(0, 30))}'; the jobs are ${names.slice(0, 12).map(printable).join(', ')}`,
  );
}
