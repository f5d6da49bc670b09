// Defines the kinds of setting that a policy can declare, such as a time or a whole number, and how each is parsed.
import { toThreeDecimals } from '../../abi/time-scale.js';

export type Value = number | string | readonly number[];

export interface Setting<Type extends Value = Value> {
  readonly initial: Type;
  /** The valid values, in words. */
  readonly expects: string;
  /** Changes each time in a value. Times are written in the table's unit, and the policy gets them in ticks. */
  withTimes?(value: Type, change: (time: number) => number): Type;
  /** The setting is printed with the policy's name only if the user gave it. Adding one then changes no output. */
  readonly isQuiet?: boolean;
  readonly choices?: readonly string[];
  parse(text: string): Type | undefined;
}

export type Settings = Readonly<Record<string, Setting>>;
export type ValuesOf<Declared extends Settings> = { readonly [Name in keyof Declared]: Declared[Name]['initial'] };

const MAX_VALUE = 1_000_000_000;

export function whole(initial: number, least: number, most = MAX_VALUE): Setting<number> {
  return {
    initial,
    expects: `a whole number from ${least} to ${most}`,
    parse: (text) => (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most ? Number(text) : undefined),
  };
}

/** A length of time. It can be 0, which means "never", only if that is its default. */
export function time(initial: number): Setting<number> {
  return {
    initial,
    withTimes: (value, change) => change(value),
    expects: `a time ${initial === 0 ? 'from 0' : 'above 0 and up'} to ${MAX_VALUE}, with at most three decimals`,
    parse(text) {
      const value = /^(\d+\.?\d*|\.\d+)$/.test(text) ? toThreeDecimals(Number(text)) : undefined;
      return value !== undefined && value <= MAX_VALUE && (value > 0 || initial === 0) ? value : undefined;
    },
  };
}

/** A list of one or more times, as in `8/16/inf`. */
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

export const quiet = <Type extends Value>(setting: Setting<Type>): Setting<Type> => ({ ...setting, isQuiet: true });

export const formatValue = (value: Value): string =>
  [value]
    .flat()
    .map((part) => (part === Infinity ? 'inf' : part))
    .join('/');
