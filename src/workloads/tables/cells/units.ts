// Recognises units of time, in headings and in cells.

// biome-ignore format: a table
const UNITS = [
  { name: 'ns', nanoseconds: 1, words: 'ns|nsec|nano ?sec(?:ond)?s?' },
  { name: 'µs', nanoseconds: 1e3, words: '[uµμ]s(?:ecs?)?|micro ?sec(?:ond)?s?' },
  { name: 'ms', nanoseconds: 1e6, words: 'ms(?:ecs?)?|millis|milli ?sec(?:ond)?s?' },
  { name: 's', nanoseconds: 1e9, words: 's|secs?|seconds?' },
  { name: 'min', nanoseconds: 60e9, words: 'mins?|minutes?' },
  { name: 'h', nanoseconds: 3600e9, words: 'h|hrs?|hours?' },
  { name: 'days', nanoseconds: 86400e9, words: 'days?' },
] as const;

export type Unit = (typeof UNITS)[number];

const ANY = UNITS.map(({ words }) => words).join('|');
const ALONE = new RegExp(String.raw`^[([]?(?:in )?(${ANY})\.?[)\]]?$`, 'i');
/** `Burst (ms)`, `Burst in ms`, `burst_ms`, `Burst / ms`. In `Job(s)` the s is none. */
const IN_HEADING = new RegExp(String.raw`[([](?:[^)\]]*[\s,])?(${ANY})\.?[)\]]|[\s_/,](?:in\s)?(${ANY})\.?\s*$`, 'i');

/** `burstMs`, and the `$\mu s$` of a heading that was copied out of LaTeX. */
const inPlainWords = (heading: string): string =>
  heading.replace(/(?<=[a-z])(?=(Ms|Us|Ns|Secs?|Seconds|Millis|Minutes)$)/, ' ').replace(/\$?\\mu\$?\s*s\$?/, 'µs');

export function unitNamed(text: string): Unit | undefined {
  const word = ALONE.exec(text)?.[1];
  return word === undefined ? undefined : UNITS.find(({ words }) => new RegExp(`^(?:${words})$`, 'i').test(word));
}

export function unitIn(heading: string): Unit | undefined {
  const [, bracketed, trailing] = IN_HEADING.exec(inPlainWords(heading)) ?? [];
  return unitNamed(bracketed ?? trailing ?? '');
}

/** The unit of each heading. Beside `Arrival max`, the min of `Arrival min` is none. */
export function unitsOfHeadings(headings: readonly string[]): (Unit | undefined)[] {
  const lowered = headings.map((heading) => heading.toLowerCase());
  const isMinimum = (heading = ''): boolean =>
    heading.includes('min') && lowered.includes(heading.replace(/min(?!.*min)/, 'max'));
  return headings.map((heading, at) => (isMinimum(lowered[at]) ? undefined : unitIn(heading)));
}

/** Without brackets or `in`, min can be minutes or a minimum. */
export const hasBareMin = (heading: string): boolean => /(?<!\bin)[\s_]min\.?$/i.test(heading);

export const withoutUnit = (heading: string): string => inPlainWords(heading).replace(IN_HEADING, '');

/** A small word in brackets, where a unit would stand. Capitals are a column's symbol, as in `Burst (BT)`. */
export const unknownUnitIn = (heading: string): string | undefined =>
  unitIn(heading)
    ? undefined
    : /[([](?:in )?([\p{Ll}\\$][\p{Ll}\\$ .]*)[)\]]/u.exec(heading)?.[1]?.replace(/^(absolute|relative)$/, '');

/** Finds the units in a sentence such as `Arrivals are in seconds, bursts in ms`. */
export const unitsInProse = (text: string): Unit[] => [
  ...new Set([...text.matchAll(/\bin (\p{L}+)/giu)].flatMap(([, word = '']) => unitNamed(word) ?? [])),
];

/** Splits a cell such as `5 ms` into its number and its unit. */
export function splitUnit(cell: string): { readonly number: string; readonly unit: Unit | undefined } {
  const [, number = cell, word = ''] = /^(.*\d)\s*([a-zµμ]+)\.?$/i.exec(cell) ?? [];
  const unit = unitNamed(word);
  return { number: unit || /^(ticks?|units?|cycles?)$/i.test(word) ? number : cell, unit };
}
