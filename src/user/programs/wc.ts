// The `wc` program counts lines, words and bytes.
import { F_READ, STDIN_FILENO } from '../../abi/constants.js';
import type { Call } from '../../abi/syscalls.js';
import { printable } from '../../abi/text.js';
import type { Command } from '../command.js';
import { s_close, s_open } from '../lib/calls.js';
import { printLines, readEach, u_perror } from '../lib/stdio.js';

const FLAGS = 'lwc';
const NEWLINE = 10;
const isSpace = (byte: number): boolean => byte === 32 || (byte >= 9 && byte <= 13);

export const wc: Command = {
  name: 'wc',
  usage: '[-l|-w|-c] [FILE…]',
  summary: 'count lines, words and bytes',
  *main([, ...words]) {
    const wanted = /^-[lwc]+$/.test(words[0] ?? '') ? (words.shift() ?? '') : FLAGS;
    let code = 0;
    for (const name of words.length > 0 ? words : [undefined]) {
      const counts = yield* count(name);
      const shown = counts?.filter((_, index) => wanted.includes(FLAGS.charAt(index)));
      const line = `${shown?.join(' ')}${name === undefined ? '' : ` ${printable(name)}`}`;
      code |= shown ? yield* printLines('wc', [line]) : yield* u_perror(`wc: ${name ?? 'input'}`);
    }
    return code;
  },
};

function* count(name: string | undefined): Call<number[] | undefined> {
  const fd = name === undefined ? STDIN_FILENO : yield* s_open(name, F_READ);
  if (fd < 0) return undefined;
  let [lines, words, total, inWord] = [0, 0, 0, false];
  const result = yield* readEach(fd, (bytes) => {
    for (const byte of bytes) {
      if (byte === NEWLINE) lines++;
      if (!inWord && !isSpace(byte)) words++;
      inWord = !isSpace(byte);
    }
    total += bytes.length;
    return true;
  });
  if (name !== undefined) yield* s_close(fd);
  return result < 0 ? undefined : [lines, words, total];
}
