// Times the built commands on very large tables and logs.
import { spawnSync } from 'node:child_process';
import { appendFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { launcher } from '../support/paths.js';
import { inTurns, megabytes, ms, type Row, timeOf, times } from './measure.js';
import { probed } from './probed.js';

export function* largeFileRows(folder: string): Generator<Row> {
  const probe = probed(folder);
  /** Writes a file in pieces, since a child inherits this process's peak memory. */
  const write = (name: string, head: string, lines: number, line: (at: number) => string) => {
    writeFileSync(join(folder, name), head);
    for (let from = 0; from < lines; from += 10_000)
      appendFileSync(join(folder, name), Array.from({ length: 10_000 }, (_, at) => line(from + at)).join(''));
  };
  const run =
    (command: string, file: string, status: number, env = {}) =>
    () =>
      timeOf(() => {
        const done = spawnSync(process.execPath, [launcher(command), file], {
          cwd: folder,
          env: { ...process.env, ...env },
        });
        if (done.status !== status) throw new Error(`${command} ${file}: ${done.stdout}${done.stderr}`);
      });
  const peakOf = (command: string, file: string, status: number) =>
    run(command, file, status, probe.env)() && probe.read().peak;

  write('jobs', 'name,arrival,burst\n', 3e6, (at) => `J${at},${at},1\n`);
  const peak = peakOf('pennos-sched', 'jobs', 1);
  const [refusal] = inTurns(5, run('pennos-sched', 'jobs', 1));
  yield {
    what: 'Refusing a table of three million jobs',
    ours: `${ms(refusal)}, ${megabytes(peak)}`,
    beside: '',
    target: 'under 500 ms and 150 MB',
    holds: refusal < 500 && peak < 150e6,
  };

  const EVENTS = ['CREATE', 'SCHEDULE', 'ZOMBIE', 'WAITED'];
  const line = (at: number) =>
    at % 100 < 4
      ? `[${at}]\t${EVENTS[at % 100]}\t${9 + Math.floor(at / 100)}\t1\tls\n`
      : `[${at}]\tSCHEDULE\t${at % 5 < 3 ? '3\t0' : '4\t1'}\tbusy\n`;
  write('long', '', 1e6, line);
  write('short', '', 1e5, line);
  write('longer', '', 3e6, line);
  const [largest, large, small] = ['longer', 'long', 'short'].map((file) => peakOf('pennos-log', file, 0));
  const [long, short] = inTurns(5, run('pennos-log', 'long', 0), run('pennos-log', 'short', 0));
  yield {
    what: 'Checking a log of 1,000,000 lines',
    ours: `${ms(long)}, ${times(long / short)}, ${megabytes(large)}`,
    beside: `100,000 lines ${ms(short)}, ${megabytes(small)}; 3,000,000 lines ${megabytes(largest)}`,
    target: 'at most 12×, flat memory',
    holds: long / short <= 12 && largest < 1.15 * large,
  };
}
