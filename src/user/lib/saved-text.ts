// Decodes a text file in whichever encoding and line ends an editor saved it. Scripts, tables and lessons all use this.
import { decodeWindows1252 } from '../../abi/text.js';

const PIECE_LENGTH = 65_536;

interface SavedText {
  /** The text has no byte-order mark, and every line ends in \n. */
  readonly text: string;
  /** Set if the bytes were not Unicode, so that the encoding is a guess. */
  readonly warning?: string;
}

/** Detects UTF-16 by its byte-order mark, or by the zero bytes in its first two characters. */
export function utf16Flavour([a, b, c, d]: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if ((a === 0xff && b === 0xfe) || (a && b === 0 && d === 0)) return 'utf-16le';
  if ((a === 0xfe && b === 0xff) || (a === 0 && b && c === 0)) return 'utf-16be';
  return undefined;
}

/** Returns undefined if the bytes are not text. */
export function decodeSavedText(bytes: Uint8Array): SavedText | undefined {
  const unicode = decodeUnicode(bytes);
  const raw = unicode ?? decodeWindows1252(bytes);
  if (raw.includes('\0')) return undefined;
  const text = ['\ufeff', '\x1a', '\r'].some((mark) => raw.includes(mark)) ? normalise(raw) : raw;
  return unicode === undefined ? { text, warning: 'not UTF-8, so read as Windows-1252' } : { text };
}

/** Removes marks and unifies line ends, in pieces, since millions of replacements at once would exhaust the memory. */
function normalise(raw: string): string {
  const pieces: string[] = [];
  for (let start = 0; start < raw.length; ) {
    const end = raw.indexOf('\n', start + PIECE_LENGTH) + 1 || raw.length;
    // DOS ends a file with Ctrl-Z, and files that were joined have byte-order marks in the middle.
    const piece = raw.slice(start, end).replaceAll('\ufeff', '').replaceAll('\x1a', '');
    pieces.push(piece.split(/\r+\n|\r/).join('\n'));
    start = end;
  }
  return pieces.join('');
}

function decodeUnicode(bytes: Uint8Array): string | undefined {
  try {
    return decodeUtf32(bytes) ?? new TextDecoder(utf16Flavour(bytes) ?? 'utf-8', { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

function decodeUtf32(bytes: Uint8Array): string | undefined {
  if (bytes.length < 4 || bytes.length % 4 !== 0) return undefined;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const littleEndian = [true, false].find((order) => view.getUint32(0, order) === 0xfeff);
  if (littleEndian === undefined) return undefined;
  return Array.from({ length: bytes.length / 4 }, (_, i) =>
    String.fromCodePoint(view.getUint32(4 * i, littleEndian)),
  ).join('');
}
