// The `crash` program cuts the power with a file open, to show that what was written is already on the disk.
import { F_WRITE } from '../../abi/constants.js';
import type { Command } from '../command.js';
import { s_open, s_power_cut, s_write } from '../lib/calls.js';
import { u_perror } from '../lib/stdio.js';

const FILE = 'CRASHING.txt';

/** The content is 137 lines of 40 bytes, or 5,480 bytes in all. */
const CONTENT = Array.from(
  { length: 137 },
  (_, line) => `${`line ${line + 1} was written before the crash`.padEnd(39, '.')}\n`,
);

export const crash: Command = {
  name: 'crash',
  usage: '',
  summary: `write ${FILE} and cut the power with the file open`,
  *main() {
    const fd = yield* s_open(FILE, F_WRITE);
    if (fd < 0 || (yield* s_write(fd, CONTENT.join(''))) < 0) return yield* u_perror(`crash: ${FILE}`);
    return yield* s_power_cut();
  },
};
