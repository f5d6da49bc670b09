// The `mv` program renames a file.
import { type Command, usageError } from '../command.js';
import { s_mv, s_stat } from '../lib/calls.js';
import { u_perror } from '../lib/stdio.js';

export const mv: Command = {
  name: 'mv',
  usage: 'A B',
  summary: 'rename A to B',
  *main([, source, destination, extra]) {
    if (source === undefined || destination === undefined || extra !== undefined) return yield* usageError(mv);
    if ((yield* s_stat(source)) === -1) return yield* u_perror(`mv: ${source}`);
    return (yield* s_mv(source, destination)) < 0 ? yield* u_perror(`mv: ${source} to ${destination}`) : 0;
  },
};
