// Times the whole command that prints a long text report, against an earlier commit built from git's history.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { packagePath } from '../../src/host/package-files.js';
import { inTurns, ms, type Row, ratioRow, timeOf } from './measure.js';

const BASELINE = '2368aba';
const WHAT = 'The text report of 500,000 ticks of mlfq, whole command';

/** Returns the folder of the built commit, or undefined if the history lacks it. It uses today's dependencies. */
function buildBaseline(folder: string) {
  const archive = join(folder, 'baseline.tar');
  if (spawnSync('git', ['archive', '--output', archive, BASELINE], { cwd: packagePath() }).status !== 0) return;
  const root = join(folder, 'baseline');
  mkdirSync(root);
  execFileSync('tar', ['-xf', archive, '-C', root]);
  symlinkSync(packagePath('node_modules'), join(root, 'node_modules'), 'junction');
  execFileSync(process.execPath, ['esbuild.config.js'], { cwd: root });
  return root;
}

export function* reportRows(folder: string): Generator<Row> {
  const table = join(folder, 'jobs.csv');
  const jobs = Array.from({ length: 10 }, (_, job) => `J${job},${job},50000\n`);
  writeFileSync(table, `name,arrival,burst\n${jobs.join('')}`);
  const report = (root: string) => () =>
    timeOf(() => execFileSync(process.execPath, [join(root, 'bin', 'pennos-sched.js'), table, '--policy', 'mlfq']));
  const baseline = buildBaseline(folder);
  if (baseline) yield ratioRow(WHAT, inTurns(9, report(packagePath()), report(baseline)), `at ${BASELINE}`, 1);
  else {
    const [ours] = inTurns(9, report(packagePath()));
    yield { what: WHAT, ours: ms(ours), beside: `not compared: git's history lacks ${BASELINE}`, target: 'at most 1×' };
  }
}
