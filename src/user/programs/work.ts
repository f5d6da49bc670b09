// The `work` program computes for a number of ticks, and can pause at intervals as if for I/O.
import type { Argv } from '../../abi/syscalls.js';
import { type Command, usageError } from '../command.js';
import { s_compute, s_sleep } from '../lib/calls.js';
import { parseWhole } from '../lib/stdio.js';

export const work: Command = {
  name: 'work',
  usage: 'TICKS [IO_EVERY IO_TIME]',
  summary: 'compute for TICKS, sleeping IO_TIME after every IO_EVERY',
  launch(argv) {
    const job = parse(argv);
    return job && { length: job.ticks, plan: job.ioEvery > 0 && job.ioTime > 0 ? { bursts: [job.ioEvery] } : {} };
  },
  *main(argv) {
    const job = parse(argv);
    if (!job) return yield* usageError(work, 'expected whole numbers, and at least one tick');
    const burst = job.ioEvery || job.ticks;
    for (let left = job.ticks; left > 0; left -= burst) {
      yield* s_compute(Math.min(burst, left));
      if (left > burst) yield* s_sleep(job.ioTime);
    }
    return 0;
  },
};

function parse([, ...words]: Argv): { ticks: number; ioEvery: number; ioTime: number } | undefined {
  const [ticks, ioEvery, ioTime] = (words.length === 1 ? [...words, '0', '0'] : words).map(parseWhole);
  return ticks && ioEvery !== undefined && ioTime !== undefined && words.length <= 3
    ? { ticks, ioEvery, ioTime }
    : undefined;
}
