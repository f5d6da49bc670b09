// Times the pennfat command as it copies a large file and creates many small ones.
import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { appendFileSync, closeSync, fsyncSync, openSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { launcher } from '../support/paths.js';
import { inTurns, megabytes, ms, type Row, timeOf, times } from './measure.js';
import { probed } from './probed.js';

export function* diskRows(folder: string): Generator<Row> {
  const path = (name: string) => join(folder, name);
  const probe = probed(folder);
  const pennfat = (lines: string[], env = {}) =>
    timeOf(() =>
      execFileSync(process.execPath, [launcher('pennfat')], {
        cwd: folder,
        input: lines.join('\n'),
        env: { ...process.env, ...env },
      }),
    );
  const sync = (name: string) => {
    const fd = openSync(path(name), 'r+');
    fsyncSync(fd);
    closeSync(fd);
  };
  const afresh = (measure: () => number) => () => {
    rmSync(path('copy'), { force: true });
    return measure();
  };
  const hostCopy = (synced: boolean) =>
    afresh(() => timeOf(() => [execFileSync('cp', [path('large'), path('copy')]), synced && sync('copy')]));
  const copyIn = (env = {}) => pennfat(['mkfs image 32 4']) && pennfat(['mount image', 'cp -h large a'], env);
  const copyOut = (env = {}) => pennfat(['mount image', 'cp a -h copy'], env);

  for (let piece = 0; piece < 200; piece++) appendFileSync(path('large'), randomBytes(1e6));
  sync('large');
  const [startUp] = inTurns(5, () => pennfat([]));
  const directions = [
    ['into', copyIn, true, 0],
    ['out of', copyOut, false, startUp],
  ] as const;
  for (const [direction, copy, synced, deducted] of directions) {
    const [whole, host] = inTurns(5, afresh(copy), hostCopy(synced));
    const ours = whole - deducted;
    copy(probe.env);
    const { peak } = probe.read();
    yield {
      what: `200 MB ${direction} the largest image${deducted ? ', less start-up' : ''}`,
      ours: `${ms(ours)}, ${times(ours / host)}, ${megabytes(peak)}`,
      beside: `cp${synced ? ' and sync' : ''} ${ms(host)}`,
      target: 'at most 2×, under 150 MB',
      holds: ours / host <= 2 && peak < 150e6,
    };
  }
  if (!readFileSync(path('copy')).equals(readFileSync(path('large')))) throw new Error('the copy differs');

  const touch =
    (count: number, directory = '') =>
    () => {
      const files = Array.from({ length: count }, (_, index) => `touch ${directory}f${index}`);
      pennfat(['mkfs image 32 4', ...(directory ? ['mount image', `mkdir ${directory}`] : [])]);
      return pennfat(['mount image', ...files]);
    };
  const [fiveThousand, fourTimes, inSubdirectory] = inTurns(5, touch(5000), touch(20_000), touch(5000, 'docs/'));
  const growth = (fourTimes - startUp) / (fiveThousand - startUp);
  yield {
    what: 'Creating 5,000 files, a command each, less start-up',
    ours: ms(fiveThousand - startUp),
    beside: `start-up ${ms(startUp)}; 20,000 files ${ms(fourTimes - startUp)}, ${times(growth)}`,
    target: 'linear (under 5×)',
    holds: growth < 5,
  };
  const againstRoot = (inSubdirectory - startUp) / (fiveThousand - startUp);
  yield {
    what: '5,000 files in a subdirectory against the root, less start-up',
    ours: `${ms(inSubdirectory - startUp)}, ${times(againstRoot)}`,
    beside: `in the root ${ms(fiveThousand - startUp)}`,
    target: 'at most 1.5×',
    holds: againstRoot <= 1.5,
  };
}
