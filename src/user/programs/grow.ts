// The `grow` program appends one block to a file in each tick, to show how a disk becomes fragmented.
import { F_APPEND } from '../../abi/constants.js';
import { type Command, usageError } from '../command.js';
import { s_compute, s_open, s_statfs, s_write } from '../lib/calls.js';
import { parseWhole, u_perror } from '../lib/stdio.js';

export const grow: Command = {
  name: 'grow',
  usage: 'FILE BLOCKS',
  summary: 'append one block a tick; two at once fragment the disk',
  *main([, name, count, extra]) {
    const blocks = parseWhole(count);
    if (name === undefined || blocks === undefined || extra !== undefined) return yield* usageError(grow);
    const disk = yield* s_statfs();
    const fd = yield* s_open(name, F_APPEND);
    if (disk === -1 || fd < 0) return yield* u_perror(`grow: ${name}`);
    for (let block = 1; block <= blocks; block++) {
      yield* s_compute();
      const content = `${`piece ${block} `.padEnd(disk.blockSize - 1, '.')}\n`;
      if ((yield* s_write(fd, content)) < 0) return yield* u_perror(`grow: ${name}`);
    }
    return 0;
  },
};
