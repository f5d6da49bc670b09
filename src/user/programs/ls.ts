// The `ls` program lists files. As on UNIX, the files that are named come first, and then each directory's content.
import type { Call } from '../../abi/syscalls.js';
import { printable } from '../../abi/text.js';
import type { Command } from '../command.js';
import { s_stat } from '../lib/calls.js';
import { listDirectory, listFile, s_ls } from '../lib/listing.js';
import { isDirectory } from '../lib/paths.js';
import { forEachName, u_perror } from '../lib/stdio.js';

export const ls: Command = {
  name: 'ls',
  usage: '[FILE|DIR…]',
  summary: 'list first block, permissions, size, time and name',
  *main([, ...paths]) {
    if (paths.length === 0) return (yield* s_ls()) < 0 ? yield* u_perror('ls') : 0;
    const directories: string[] = [];
    let hasPrinted = false;

    const filesCode = yield* forEachName('ls', paths, function* (path): Call<number> {
      const file = yield* s_stat(path);
      if (file === -1) return -1;
      if (isDirectory(file)) {
        directories.push(path);
        return 0;
      }
      hasPrinted = true;
      return yield* listFile(path, file);
    });

    const directoriesCode = yield* forEachName('ls', directories, function* (path): Call<number> {
      const heading = paths.length > 1 ? `${hasPrinted ? '\n' : ''}${printable(path)}:\n` : '';
      const result = yield* listDirectory(path, heading);
      hasPrinted ||= result === 0;
      return result;
    });
    return filesCode || directoriesCode;
  },
};
