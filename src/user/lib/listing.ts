// Lists files for `ls`, each with its first block, permissions, size, time and name.
import { STDOUT_FILENO } from '../../abi/constants.js';
import { formatMode, formatTime } from '../../abi/files.js';
import type { Call, FileStat } from '../../abi/syscalls.js';
import { printable } from '../../abi/text.js';
import { s_readdir, s_stat, s_write } from './calls.js';
import { isDirectory } from './paths.js';

/** Lists a file, or the files in a directory, on standard output. The default is the working directory. */
export function* s_ls(path: string | null = null): Call<number> {
  if (path === null) return yield* listDirectory(undefined);
  const file = yield* s_stat(path);
  if (file === -1) return -1;
  return yield* isDirectory(file) ? listDirectory(path) : listFile(path, file);
}

/** As on UNIX, the file is shown under the path that was asked for. */
export const listFile = (path: string, file: FileStat): Call<number> => printFiles([{ ...file, name: path }], '');

export function* listDirectory(path: string | undefined, heading = ''): Call<number> {
  const files = yield* s_readdir(path);
  return files === -1 ? -1 : yield* printFiles(files, heading);
}

function* printFiles(files: readonly FileStat[], heading: string): Call<number> {
  const column = (cell: (file: FileStat) => string): ((file: FileStat) => string) => {
    const width = files.reduce((widest, file) => Math.max(widest, cell(file).length), 1);
    return (file) => cell(file).padStart(width);
  };
  const block = column((file) => String(file.firstBlock || ''));
  const size = column((file) => String(file.size));
  const lines = files.map(
    (file) => `${block(file)} ${formatMode(file)} ${size(file)} ${formatTime(file.mtime)} ${printable(file.name)}\n`,
  );
  return (yield* s_write(STDOUT_FILENO, heading + lines.join(''))) < 0 ? -1 : 0;
}
