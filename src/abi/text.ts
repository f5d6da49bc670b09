// Text crosses the system call boundary as UTF-8 bytes.

/** The one escape sequence that the dashboard's shell pane obeys, and only as a write of its own. */
export const CLEAR_SCREEN = '\x1b[H\x1b[2J';

const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
const strictDecoder = new TextDecoder('utf-8', { ignoreBOM: true, fatal: true });

/** Bytes 0x80 to 0x9f, where Windows-1252 differs from Latin-1. Node 20's own decoder treats the two alike. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

export const encode = (text: string): Uint8Array => encoder.encode(text);
export const byteLength = (text: string): number => Buffer.byteLength(text);
export const decode = (bytes: Uint8Array): string => decoder.decode(bytes);

export function decodeWindows1252(bytes: Uint8Array): string {
  return Buffer.from(bytes)
    .toString('latin1')
    .replace(/[\x80-\x9f]/g, (character) => WINDOWS_1252.charAt(character.charCodeAt(0) - 0x80));
}

/** As UTF-8, or failing that as Windows-1252, which keeps apart the bytes that `decode` would all turn into U+FFFD. */
export function decodeLoosely(bytes: Uint8Array): string {
  try {
    return strictDecoder.decode(bytes);
  } catch {
    return decodeWindows1252(bytes);
  }
}

/** Makes a name safe to show: no character in it can move a cursor, end a line or reorder text. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Bidi_Control}\p{Zl}\p{Zp}]/gu, '?');
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** As in `A, B and C`. */
export function inWords(items: readonly string[]): string {
  return items.length > 1 ? `${items.slice(0, -1).join(', ')} and ${items.at(-1)}` : items.join('');
}

export function concatBytes(chunks: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(chunks.reduce((sum, chunk) => sum + chunk.length, 0));
  let offset = 0;
  for (const chunk of chunks) {
    whole.set(chunk, offset);
    offset += chunk.length;
  }
  return whole;
}
