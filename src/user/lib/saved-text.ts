// Text as people's editors save it. Scripts, workloads and lessons are all read through here.
import { decodeWindows1252 } from '../../abi/text.js';

const PIECE_LENGTH = 65_536;

interface SavedText {
  /** Without a byte-order mark, and with every line end as \n. */
  readonly text: string;
  /** Set if the bytes were not Unicode, so that the encoding is a guess. */
  readonly warning?: string;
}

/** By its byte-order mark, or by the zero half of its first two characters. */
export function utf16Flavour([a, b, c, d]: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if ((a === 0xff && b === 0xfe) || (a && b === 0 && d === 0)) return 'utf-16le';
  if ((a === 0xfe && b === 0xff) || (a === 0 && b && c === 0)) return 'utf-16be';
  return undefined;
}

/** Returns nothing for what is not text at all. */
export function decodeSavedText(bytes: Uint8Array): SavedText | undefined {
  const unicode = decodeUnicode(bytes);
  const raw = unicode ?? decodeWindows1252(bytes);
  if (raw.includes('\0')) return undefined;
  const text = ['\ufeff', '\x1a', '\r'].some((mark) => raw.includes(mark)) ? tidy(raw) : raw;
  return unicode === undefined ? { text, warning: 'not UTF-8, so read as Windows-1252' } : { text };
}

/** Works on whole lines, a piece at a time, since millions of replacements at once would exhaust the memory. */
function tidy(raw: string): string {
  const pieces: string[] = [];
  for (let start = 0; start < raw.length; ) {
    const end = raw.indexOf('\n', start + PIECE_LENGTH) + 1 || raw.length;
    // DOS ends a file with Ctrl-Z, and files that were joined have marks in the middle.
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
