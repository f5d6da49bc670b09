// Recognises the curly quotes and long dashes that word processors insert, so that a pasted command still works.

const DOUBLE_QUOTE = /["“”„‟«»＂]/;
const SINGLE_QUOTE = /['‘’‚‛]/;
/** The non-breaking hyphen, the en and em dashes, and the minus sign. */
const DASH = /[\u2011\u2013\u2014\u2212]/;

/** Characters that look like quotes but that the shell may have read as ordinary text. */
const QUOTE_LIKE = '[‘’‚‛‹›′″´「」『』〝〞〟＇]';
const OPENING_MARK = new RegExp(String.raw`(?<![\p{L}\p{N}\\])${QUOTE_LIKE}`, 'u');
const CLOSING_MARK = new RegExp(`${QUOTE_LIKE}$`, 'u');

export const hasOpeningMark = (text: string): boolean => OPENING_MARK.test(text);

/** Returns the quote-like mark that ends a word, unless it was escaped. `text` is `typed` after removing quotes. */
export function closingMarkOf(typed: string, text: string): string | undefined {
  const mark = CLOSING_MARK.exec(typed)?.[0];
  return mark && text.endsWith(mark) && typed.at(-2) !== '\\' ? mark : undefined;
}

export const isDoubleQuote = (character: string): boolean => DOUBLE_QUOTE.test(character);

/** Anywhere but at the start of a word, a typographic single quote is an apostrophe. */
export function opensQuote(character: string, startsWord: boolean): boolean {
  return character === "'" || isDoubleQuote(character) || (startsWord && SINGLE_QUOTE.test(character));
}

/** A straight quote is closed only by itself. Languages pair curly quotes in every way, so any of the kind will do. */
export function closesQuote(quote: string, line: string, at: number): boolean {
  const character = line.charAt(at);
  if (quote === '"' || quote === "'") return character === quote;
  if (isDoubleQuote(quote)) return isDoubleQuote(character);
  return SINGLE_QUOTE.test(character) && !precedesLetterOrDigit(line, at);
}

/** Whether the word that starts here is a flag or a negative number, typeset with a dash. */
export function standsForHyphen(line: string, start: number): boolean {
  return DASH.test(line.charAt(start)) && precedesLetterOrDigit(line, start);
}

/** Looks at two UTF-16 code units, because one letter may take both. */
const precedesLetterOrDigit = (line: string, at: number): boolean => /^[\p{L}\p{N}]/u.test(line.slice(at + 1, at + 3));
