// Lists files for `ls`, each with its first block, permissions, size, time and name.
import { STDOUT_FILENO } from '../../abi/constants.js';
import { formatMode, formatTime } from '../../abi/files.js';
import type { Call, FileStat } from '../../abi/syscalls.js';
import { printable } from '../../abi/text.js';
import { s_readdir, s_stat, s_write } from './calls.js';

/** Lists the named file on standard output, or every file if no name is given. */
export function* s_ls(name: string | null = null): Call<number> {
  const found = name === null ? yield* s_readdir() : yield* s_stat(name);
  if (found === -1) return -1;
  const files = [found].flat();
  const column = (cell: (file: FileStat) => string): ((file: FileStat) => string) => {
    const width = files.reduce((widest, file) => Math.max(widest, cell(file).length), 1);
    return (file) => cell(file).padStart(width);
  };
  const block = column((file) => String(file.firstBlock || ''));
  const size = column((file) => String(file.size));
  const lines = files.map(
    (file) => `${block(file)} ${formatMode(file)} ${size(file)} ${formatTime(file.mtime)} ${printable(file.name)}\n`,
  );
  return (yield* s_write(STDOUT_FILENO, lines.join(''))) < 0 ? -1 : 0;
}
