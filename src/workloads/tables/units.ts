// Units of time, in headings and in cells.

// biome-ignore format: a table
const UNITS = [
  { name: 'ns', nanoseconds: 1, words: 'ns|nsec|nanoseconds?' },
  { name: 'µs', nanoseconds: 1e3, words: '[uµμ]s(?:ecs?)?|microseconds?' },
  { name: 'ms', nanoseconds: 1e6, words: 'ms(?:ecs?)?|millis|milli ?seconds?' },
  { name: 's', nanoseconds: 1e9, words: 's|secs?|seconds?' },
  { name: 'min', nanoseconds: 60e9, words: 'mins?|minutes?' },
  { name: 'h', nanoseconds: 3600e9, words: 'h|hrs?|hours?' },
] as const;

export type Unit = (typeof UNITS)[number];

const ANY = UNITS.map(({ words }) => words).join('|');
const ALONE = new RegExp(String.raw`^[([]?(?:in )?(${ANY})\.?[)\]]?$`, 'i');
/** `Burst (ms)`, `Burst in ms`, `burst_ms`, `Burst / ms`. In `Job(s)` the s is none. */
const IN_HEADING = new RegExp(String.raw`[([](?:[^)\]]*[\s,])?(${ANY})\.?[)\]]|[\s_/,](?:in\s)?(${ANY})\.?\s*$`, 'i');

const camelToWords = (heading: string): string =>
  heading.replace(/(?<=[a-z])(?=(Ms|Us|Ns|Secs?|Seconds|Millis|Minutes)$)/, ' ');

export function unitNamed(text: string): Unit | undefined {
  const word = ALONE.exec(text)?.[1];
  return word === undefined ? undefined : UNITS.find(({ words }) => new RegExp(`^(?:${words})$`, 'i').test(word));
}

export function unitIn(heading: string): Unit | undefined {
  const [, bracketed, trailing] = IN_HEADING.exec(camelToWords(heading)) ?? [];
  return unitNamed(bracketed ?? trailing ?? '');
}

export const withoutUnit = (heading: string): string => camelToWords(heading).replace(IN_HEADING, '');

/** As in `5 ms`. */
export function splitUnit(cell: string): { readonly number: string; readonly unit: Unit | undefined } {
  const [, number = cell, word = ''] = /^(.*\d)\s*([a-zµμ]+)\.?$/i.exec(cell) ?? [];
  const unit = unitNamed(word);
  return { number: unit || /^(ticks?|units?|cycles?)$/i.test(word) ? number : cell, unit };
}
