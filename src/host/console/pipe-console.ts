// Reads standard input from a pipe or a file. Each read gives one line, however the bytes happen to arrive.
import { concatBytes, encode } from '../../abi/text.js';
import { utf16Flavour } from '../../user/lib/saved-text.js';
import { allWritten, isReaderBehind } from '../output/output-streams.js';
import type { HostConsole } from './host-console.js';
import { hostOutput } from './host-output.js';

const NEWLINE = 10;
const PIECE_BYTES = 65_536;

export function pipeConsole(): HostConsole {
  const lines = linesOf(asUtf8(process.stdin));
  return {
    interactive: false,
    async read() {
      if (isReaderBehind()) await allWritten();
      return (await lines.next()).value ?? new Uint8Array();
    },
    write: hostOutput(),
    close: () => void process.stdin.destroy(),
  };
}

/** Converts UTF-16, in which Windows saves redirected text. Any other input passes unchanged. */
async function* asUtf8(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  let convert: ((chunk: Uint8Array) => Uint8Array) | undefined;
  for await (const chunk of chunks) {
    if (!convert) {
      const encoding = utf16Flavour(chunk);
      const decoder = encoding && new TextDecoder(encoding);
      convert = (bytes) => (decoder ? encode(decoder.decode(bytes, { stream: true })) : bytes);
    }
    yield convert(chunk);
  }
}

async function* linesOf(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array, undefined> {
  let buffered: Uint8Array = new Uint8Array();
  for await (const chunk of chunks) {
    buffered = concatBytes([buffered, chunk]);
    for (;;) {
      const length = buffered.subarray(0, PIECE_BYTES).indexOf(NEWLINE) + 1 || PIECE_BYTES;
      if (length > buffered.length) break;
      yield buffered.subarray(0, length);
      buffered = buffered.subarray(length);
    }
  }
  if (buffered.length > 0) yield buffered;
}
