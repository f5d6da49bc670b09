// Standard input as a pipe or a file: one line a read, however the bytes happen to arrive.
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

/** Windows saves redirected text as UTF-16. Anything else passes unchanged. */
async function* asUtf8(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  let convert: ((chunk: Uint8Array) => Uint8Array) | undefined;
  for await (const chunk of chunks) {
    if (!convert) {
      const flavour = utf16Flavour(chunk);
      const decoder = flavour && new TextDecoder(flavour);
      convert = (bytes) => (decoder ? encode(decoder.decode(bytes, { stream: true })) : bytes);
    }
    yield convert(chunk);
  }
}

async function* linesOf(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array, undefined> {
  let held: Uint8Array = new Uint8Array();
  for await (const chunk of chunks) {
    held = concatBytes([held, chunk]);
    for (;;) {
      const length = held.subarray(0, PIECE_BYTES).indexOf(NEWLINE) + 1 || PIECE_BYTES;
      if (length > held.length) break;
      yield held.subarray(0, length);
      held = held.subarray(length);
    }
  }
  if (held.length > 0) yield held;
}
