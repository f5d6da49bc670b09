// The kinds of setting that a policy can declare.
import { inThousandths } from '../../abi/time-scale.js';

export type Value = number | string | readonly number[];

export interface Setting<Own extends Value = Value> {
  readonly initial: Own;
  /** The valid values, in words. */
  readonly expects: string;
  /** Changes each time in a value. Times are written in the table's unit, and the policy gets them in ticks. */
  withTimes?(value: Own, change: (time: number) => number): Own;
  /** A SPEC is written out without it, unless it was given. Settings that the first release lacked are. */
  readonly isQuiet?: boolean;
  readonly choices?: readonly string[];
  parse(text: string): Own | undefined;
}

export type Settings = Readonly<Record<string, Setting>>;
export type ValuesOf<Declared extends Settings> = { readonly [Name in keyof Declared]: Declared[Name]['initial'] };

const MOST = 1_000_000_000;

export function whole(initial: number, least: number, most = MOST): Setting<number> {
  return {
    initial,
    expects: `a whole number from ${least} to ${most}`,
    parse: (text) => (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most ? Number(text) : undefined),
  };
}

/** With an initial value of 0, that stands for never. */
export function time(initial: number): Setting<number> {
  return {
    initial,
    withTimes: (value, change) => change(value),
    expects: `a time ${initial === 0 ? 'from 0' : 'above 0 and up'} to ${MOST}, with at most three decimals`,
    parse(text) {
      const value = /^(\d+\.?\d*|\.\d+)$/.test(text) ? inThousandths(Number(text)) : undefined;
      return value !== undefined && value <= MOST && (value > 0 || initial === 0) ? value : undefined;
    },
  };
}

/** One time, or several as in `8/16/inf`. */
export function times(initial: number): Setting<readonly number[]> {
  const one = time(initial);
  return {
    initial: [initial],
    withTimes: (values, change) => values.map((value) => change(value)),
    expects: `${one.expects}, or one for each level as in 8/16/inf`,
    parse(text) {
      const values = text.split('/').map((part) => (/^(inf(inity)?|∞)$/.test(part) ? Infinity : one.parse(part)));
      return values.every((value) => value !== undefined) ? values : undefined;
    },
  };
}

export function fraction(initial: number): Setting<number> {
  return {
    initial,
    expects: 'a number from 0 to 1',
    parse: (text) => (/^(\d+\.?\d*|\.\d+)$/.test(text) && Number(text) <= 1 ? Number(text) : undefined),
  };
}

/** The first word is the default. */
export function oneOf<const Word extends string>(...words: [Word, ...Word[]]): Setting<Word> {
  return {
    initial: words[0],
    choices: words,
    expects: words.join(' or '),
    parse: (text) => words.find((word) => word === text),
  };
}

export const quiet = <Own extends Value>(setting: Setting<Own>): Setting<Own> => ({ ...setting, isQuiet: true });

export const spell = (value: Value): string =>
  [value]
    .flat()
    .map((part) => (part === Infinity ? 'inf' : part))
    .join('/');
