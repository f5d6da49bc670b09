// Writes and reads the part of an address after the #, which is a list of parameters. docs/links.md gives the format.
import { UsageError } from '../request.js';

/** A parameter without a value, such as `paused`, has ''. */
export type Parameter = readonly [name: string, value: string];

export const fragmentOf = (parameters: readonly Parameter[]): string =>
  parameters
    .map(([name, value]) => (value === '' ? name : `${name}=${encoded(value)}`))
    .join('&')
    // A chat program takes punctuation at the end of a link for part of the sentence.
    .replace(/[,:=/.+_-]$/, (mark) => escaped(mark === '+' ? ' ' : mark));

/** Commas, colons, slashes and equals signs stay, so that people can read the link. Brackets and quotes would end it. */
const encoded = (value: string): string =>
  encodeURIComponent(value)
    .replace(/[!'()*~]/g, escaped)
    .replace(/%(2C|3A|3D|2F)/g, decodeURIComponent)
    .replaceAll('%20', '+');

const escaped = (mark: string): string => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`;

export function parametersIn(fragment: string): Parameter[] {
  return fragment
    .split('&')
    .filter(Boolean)
    .map((part) => {
      const [name = ''] = part.split('=', 1);
      return [decoded(name).toLowerCase(), decoded(part.slice(name.length + 1))];
    });
}

/** URLSearchParams would pass over a broken escape, which is how a link that was cut off shows. */
function decoded(text: string): string {
  try {
    return decodeURIComponent(text.replaceAll('+', ' '));
  } catch {
    throw new UsageError('it has a broken % escape, so it may have been cut off; a percent sign is written %25');
  }
}
