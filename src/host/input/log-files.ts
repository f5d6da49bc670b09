// Opens a log file of any size, and reads it a piece at a time.
import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { StringDecoder } from 'node:string_decoder';
import { logInPieces, type OpenLog, PIECE_BYTES } from '../../logs/reading/open-log.js';
import { prefixErrors } from '../host-error.js';

/** `onProgress` is told what fraction of the file has been read, from 0 to 1, on each pass through it. */
export function openLog(path: string, onProgress?: (done: number) => void): OpenLog {
  return prefixErrors(path, () => {
    if (!statSync(path).isFile()) throw new Error('a log is read twice, so it must be an ordinary file');
    return logInPieces(() => piecesOf(path, onProgress));
  });
}

function* piecesOf(path: string, onProgress?: (done: number) => void): Generator<string> {
  const fd = openSync(path, 'r');
  const piece = Buffer.alloc(PIECE_BYTES);
  const decoder = new StringDecoder('utf8');
  const { size } = statSync(path);
  let bytesRead = 0;
  try {
    for (let length = readSync(fd, piece); length > 0; length = readSync(fd, piece)) {
      bytesRead += length;
      onProgress?.(bytesRead / size);
      yield decoder.write(piece.subarray(0, length));
    }
  } finally {
    closeSync(fd);
  }
}
