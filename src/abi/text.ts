// Text crosses the system call boundary as UTF-8 bytes.

/** The one escape sequence that the dashboard's shell pane obeys, and only as a write of its own. */
export const CLEAR_SCREEN = '\x1b[H\x1b[2J';

const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

export const encode = (text: string): Uint8Array => encoder.encode(text);
export const byteLength = (text: string): number => Buffer.byteLength(text);
export const decode = (bytes: Uint8Array): string => decoder.decode(bytes);

/** Makes a name safe to show: no character in it can move a cursor, end a line or reorder text. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Bidi_Control}\p{Zl}\p{Zp}]/gu, '?');
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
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
