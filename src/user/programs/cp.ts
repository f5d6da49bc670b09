// The `cp` program copies a file within the disk, or between the disk and the host computer.
import { type Command, usageError } from '../command.js';
import { copyFile, parseCp } from '../lib/copy.js';
import { u_perror } from '../lib/stdio.js';

export const cp: Command = {
  name: 'cp',
  usage: '[-h] A [-h] B',
  summary: 'copy A to B; -h before one of them makes it a host file',
  *main(argv) {
    const files = parseCp(argv);
    if (!files) return yield* usageError(cp);
    const failedSide = yield* copyFile(files.source, files.destination);
    return failedSide ? yield* u_perror(`cp: ${files[failedSide].name}`) : 0;
  },
};
