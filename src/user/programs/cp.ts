// The `cp` program copies files within the disk, or between the disk and the host computer.
import { type Command, usageError } from '../command.js';
import { copyFile, lacksDirectory, parseCp } from '../lib/copy-files.js';
import { u_perror } from '../lib/stdio.js';

export const cp: Command = {
  name: 'cp',
  usage: '[-h] A [-h] B',
  summary: 'copy A to B, or into B; -h before one makes it a host file',
  *main(argv) {
    const operands = parseCp(argv);
    if (!operands) return yield* usageError(cp);
    const { sources, destination } = operands;
    if (yield* lacksDirectory(operands)) return yield* usageError(cp, `${destination.path}: not a directory`);
    let code = 0;
    for (const source of sources) {
      const failed = yield* copyFile(source, destination);
      if (failed) code = yield* u_perror(`cp: ${failed.path}`);
    }
    return code;
  },
};
