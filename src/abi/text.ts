// Converts between text and the UTF-8 bytes that system calls carry, and has small helpers for writing messages.

/** The only escape sequence that the dashboard's shell pane obeys. It must be written by itself. */
export const CLEAR_SCREEN = '\x1b[H\x1b[2J';

const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
const strictDecoder = new TextDecoder('utf-8', { ignoreBOM: true, fatal: true });

/** Bytes 0x80 to 0x9f, where Windows-1252 differs from Latin-1. Node 20's own decoder treats the two alike. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

export const encode = (text: string): Uint8Array => encoder.encode(text);
export const decode = (bytes: Uint8Array): string => decoder.decode(bytes);

/** Counts the bytes that `encode` would return, without allocating them. */
export function byteLength(text: string): number {
  let bytes = 0;
  for (let index = 0; index < text.length; index++) {
    const code = text.codePointAt(index) ?? 0;
    if (code < 0x80) bytes += 1;
    else if (code < 0x800) bytes += 2;
    else if (code < 0x10000) bytes += 3;
    else {
      bytes += 4;
      index++; // Such a character takes two places in a string.
    }
  }
  return bytes;
}

export function decodeWindows1252(bytes: Uint8Array): string {
  const latin1 = new TextDecoder('utf-16le').decode(new Uint16Array(bytes));
  return latin1.replace(/[\x80-\x9f]/g, (character) => WINDOWS_1252.charAt(character.charCodeAt(0) - 0x80));
}

/** Decodes UTF-8, or else Windows-1252. Unlike with `decode`, different invalid bytes stay different. */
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

/** Joins the items as in `A, B and C`. */
export function joinWithAnd(items: readonly string[]): string {
  return items.length > 1 ? `${items.slice(0, -1).join(', ')} and ${items.at(-1)}` : items.join('');
}

export function concatBytes(chunks: readonly Uint8Array[]): Uint8Array {
  const joined = new Uint8Array(chunks.reduce((sum, chunk) => sum + chunk.length, 0));
  let offset = 0;
  for (const chunk of chunks) {
    joined.set(chunk, offset);
    offset += chunk.length;
  }
  return joined;
}
