// Reads a range such as `1..7`, which stands in place of a setting's value and asks for a run with each value.

import { printable } from '../abi/text.js';
import { SpecError } from '../sched/settings/spec.js';

const MOST_VALUES = 100;

export interface Range {
  /** The name of the setting, such as `quantum` or `switch-cost`. */
  readonly setting: string;
  readonly values: readonly string[];
}

/** The step is the finest decimal place that is written: `1..3` has three values, and `1..3.0` has twenty-one. */
export function parseRange(setting: string, text: string): Range {
  const refusal = (cause: string): SpecError => new SpecError(printable(`${setting}=${text}: ${cause}`));
  const ends = text.split('..').map((end) => end.trim());
  if (ends.length !== 2 || !ends.every((end) => /^\d+(\.\d+)?$/.test(end)))
    throw refusal('a range goes from one number to another, as in 1..7 or 0.5..2');
  // The ends are counted in steps, so that no value has a rounding error.
  const digits = ends.map((end) => end.split('.'));
  const places = Math.max(...digits.map(([, decimals = '']) => decimals.length));
  const [first = 0n, last = 0n] = digits.map(([whole, decimals = '']) => BigInt(whole + decimals.padEnd(places, '0')));
  if (first > last) throw refusal(`the range runs backwards; write ${ends[1]}..${ends[0]}`);
  const count = last - first + 1n;
  if (count > MOST_VALUES)
    throw refusal(`that is ${count} values in steps of ${decimal(1n, places)}, and a range has at most ${MOST_VALUES}`);
  return { setting, values: Array.from({ length: Number(count) }, (_, step) => decimal(first + BigInt(step), places)) };
}

/** Writes a number of steps as a decimal, without zeros at its end. */
function decimal(steps: bigint, places: number): string {
  const digits = String(steps).padStart(places + 1, '0');
  const point = digits.length - places;
  return `${digits.slice(0, point)}.${digits.slice(point)}`.replace(/\.?0*$/, '');
}

/** If one of a spec's settings is a range, returns the range and a spec for each of its values. */
export function rangeInSpec(spec: string): { range: Range; specs: string[] } | undefined {
  const tidy = spec.replace(/\s*(=|\.\.)\s*/g, '$1');
  const [found, second] = tidy.matchAll(/([^\s,:=]+)=([^\s,]*\.\.[^\s,]*)/g);
  if (!found) return undefined;
  if (second) throw twoRanges(found[0], second[0]);
  const [assignment, setting = '', text = ''] = found;
  const [before, after] = [tidy.slice(0, found.index), tidy.slice(found.index + assignment.length)];
  const range = parseRange(setting.toLowerCase(), text);
  // The last value that a setting is given wins, so every run would be the same.
  if (
    after
      .toLowerCase()
      .split(/[\s,]/)
      .some((later) => later.startsWith(`${range.setting}=`))
  )
    throw new SpecError(`${printable(range.setting)} is given both a range and a value; leave out one of the two`);
  return { range, specs: range.values.map((value) => `${before}${setting}=${value}${after}`) };
}

export const twoRanges = (one: string, other: string): SpecError =>
  new SpecError(printable(`only one setting can be a range, but there are two: ${one} and ${other}`));
