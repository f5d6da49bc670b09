// The `df` program prints how many blocks of the disk are used and free.
import type { Command } from '../command.js';
import { s_statfs } from '../lib/calls.js';
import { printLines, u_perror } from '../lib/stdio.js';

export const df: Command = {
  name: 'df',
  usage: '',
  summary: 'show used and free space',
  *main() {
    const disk = yield* s_statfs();
    if (disk === -1) return yield* u_perror('df');
    const { blocks, freeBlocks, blockSize, readOnly } = disk;
    return yield* printLines('df', [
      `${blocks} blocks of ${blockSize} bytes${readOnly ? ', read-only' : ''}`,
      `${blocks - freeBlocks} used, ${freeBlocks} free (${freeBlocks * blockSize} bytes)`,
    ]);
  },
};
