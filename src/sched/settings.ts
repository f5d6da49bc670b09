// The kinds of setting that a policy can declare.

export interface Setting<Value> {
  readonly initial: Value;
  /** The valid values, in words. */
  readonly expects: string;
  parse(text: string): Value | undefined;
}

export type Settings = Readonly<Record<string, Setting<number | string>>>;
export type ValuesOf<Declared extends Settings> = { readonly [Name in keyof Declared]: Declared[Name]['initial'] };

export function whole(initial: number, least: number, most = 1_000_000_000): Setting<number> {
  return {
    initial,
    expects: `a whole number from ${least} to ${most}`,
    parse: (text) => (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most ? Number(text) : undefined),
  };
}

/** The first word is the default. */
export function oneOf<const Word extends string>(...words: [Word, ...Word[]]): Setting<Word> {
  return { initial: words[0], expects: words.join(' or '), parse: (text) => words.find((word) => word === text) };
}
