// Writes a cell's number as text. A format can change what a number means: it may add a unit, or make it a date.

const SECONDS_IN_DAY = 86_400;
const DAY_ZERO = { 1900: Date.UTC(1899, 11, 30), 1904: Date.UTC(1904, 0, 1) };

/** The year from which a workbook counts its days. */
export type Epoch = keyof typeof DAY_ZERO;

/** Quoted text, an escaped or padding character, something in brackets, the word General, or one character. */
const TOKEN = /"[^"]*"|[\\_*].|\[[^\]]*\]|general|./gis;
const DIGIT = /^([0#?]|general)$/i;
const CONDITION = /^\[([<>=]+)(-?[\d.]+)\]$/;

/** Binary arithmetic makes 0.1 + 0.2 come to 0.30000000000000004. This gives 0.3. */
export const numberText = (value: number): string =>
  String(Number.isInteger(value) ? value : Number(Number(value.toFixed(10)).toPrecision(12)));

export const percentText = (value: number): string => `${numberText(value * 100)}%`;

/** The words in front keep a date or a time from being taken for a number or a list. */
export const dateText = (isoDate: string): string => `the date ${isoDate.slice(0, 10)}`;

export function timeText(seconds: number): string {
  const whole = Math.round(Math.abs(seconds));
  const twoDigits = (value: number): string => String(Math.floor(value) % 60).padStart(2, '0');
  return `the time ${Math.floor(whole / 3600)}:${twoDigits(whole / 60)}:${twoDigits(whole)}`;
}

/** Keeps the words around a number, as in `P1` or `5 ms`, and drops mere signs such as brackets or `$`. */
export function withWords(before: string, value: number, after: string): string {
  const hasLetter = (text: string): boolean => /\p{L}/u.test(text);
  return `${hasLetter(before) ? before : ''}${numberText(value)}${hasLetter(after) ? ` ${after.trim()}` : ''}`;
}

export type Format = (value: number) => string;

/** `code` is one of Excel's format codes, such as `0.0 "ms"`. Semicolons part it into sections for different values. */
export function parseFormat(code: string, epoch: Epoch): Format {
  const parts: string[][] = [[]];
  for (const token of code.slice(0, 255).match(TOKEN) ?? []) {
    if (token === ';') parts.push([]);
    else parts.at(-1)?.push(token);
  }
  // A section with @ is for text. Without conditions, the others are for positive, negative and zero.
  const forNumbers = parts.filter((tokens) => !tokens.includes('@')).slice(0, 3);
  const usual = [['>=0'], ['>=0', '<0'], ['>0', '<0']][forNumbers.length - 1] ?? [];
  const sections = forNumbers.map((tokens, index) => ({
    condition: CONDITION.exec(tokens.find((token) => CONDITION.test(token)) ?? `[${usual[index]}]`),
    format: sectionFormat(tokens, epoch),
  }));
  return (value) => {
    const section = sections.find(({ condition }) => !condition || holds(value, condition)) ?? sections.at(-1);
    return section ? section.format(value) : numberText(value);
  };
}

function holds(value: number, [, comparison = '', limit]: RegExpExecArray): boolean {
  if (value === Number(limit)) return comparison.includes('=');
  return comparison.includes(value < Number(limit) ? '<' : '>');
}

function sectionFormat(tokens: readonly string[], epoch: Epoch): Format {
  const symbols = tokens.filter((token) => token.length === 1 || /^\[(h+|m+|s+)\]$/i.test(token)).join('');
  const first = tokens.findIndex((token) => DIGIT.test(token));
  const last = tokens.findLastIndex((token) => DIGIT.test(token));
  if (first < 0 || /s\]?\.0/i.test(symbols)) {
    if (/[dy]|^[^hs]*m[^hs]*$/i.test(symbols) && !symbols.includes('[')) return (days) => dayText(days, epoch);
    return /[hms]/i.test(symbols) ? (days) => timeText(days * SECONDS_IN_DAY) : numberText;
  }
  if (symbols.includes('%')) return percentText;
  // Each comma straight after the digits divides by a thousand, so that 1500 in `0.0,"s"` is 1.5 s.
  let end = last + 1;
  while (tokens[end] === ',') end++;
  const before = tokens.slice(0, first).map(literalOf).join('');
  const after = tokens.slice(end).map(literalOf).join('');
  const scale = /\p{L}/u.test(after) ? 1000 ** (end - last - 1) : 1;
  return (value) => withWords(before, value / scale, after);
}

function dayText(days: number, epoch: Epoch): string {
  const date = new Date(DAY_ZERO[epoch] + days * SECONDS_IN_DAY * 1000);
  return dateText(date.toJSON() ?? numberText(days));
}

function literalOf(token: string): string {
  if (token.startsWith('"')) return token.slice(1, -1);
  if (token.startsWith('\\')) return token.slice(1);
  return token.length === 1 && token !== '.' ? token : '';
}
