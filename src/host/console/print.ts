const CHUNK_LENGTH = 65_536;

/** Writes to standard output in few calls, however many pieces there are. */
export function print(pieces: Iterable<string>): void {
  let chunk = '';
  for (const piece of pieces) {
    chunk += piece;
    if (chunk.length < CHUNK_LENGTH) continue;
    process.stdout.write(chunk);
    chunk = '';
  }
  process.stdout.write(chunk);
}
