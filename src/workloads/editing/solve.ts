// Runs a draft as `pennos-sched` would run its table. The work is done in short steps, so that a screen can answer keys.

import type { Watchdog } from '../../abi/ports.js';
import type { Plot } from '../../charts/plot.js';
import { METRICS, type Metrics } from '../../machine/process-times.js';
import type { PolicyType } from '../../sched/policy.js';
import { type Contender, contendersOf, type Problem } from '../problem.js';
import type { Run } from '../run.js';
import type { InSteps } from '../simulate.js';
import type { Draft } from './draft.js';
import { withText } from './edits.js';
import { type Fault, isFault } from './fault.js';
import { readProblem, readSettings } from './read-problem.js';
import { runContender } from './run-contender.js';
import { RIVAL_KEYS } from './setting-texts.js';
import { typed } from './settings.js';
import { valuesToPlot } from './values-to-plot.js';

export type { Fault };

export interface Solution {
  readonly problem: Problem;
  readonly contenders: Contender[];
  /** One for each contender. Their verdicts are worked out already. */
  readonly runs: Run[];
}

export interface SolveOptions {
  readonly policies?: readonly PolicyType[];
  readonly watchdog?: Watchdog;
}

/** The share of the progress that reading the rows counts for. */
const READING = 0.1;

export function* solve(draft: Draft, options: SolveOptions = {}): InSteps<Solution | Fault> {
  const problem = yield* asPart(readProblem(draft, options.policies), 0, READING);
  if (isFault(problem)) return problem;
  const contenders = contendersOf(problem, options.policies);
  const keys = ['policy', ...RIVAL_KEYS.filter((key) => typed(draft, key))];
  const share = (1 - READING) / contenders.length;
  const runs: Run[] = [];
  for (const [index, contender] of contenders.entries()) {
    const steps = runContender(draft, problem, contender, keys[index] ?? 'policy', options.watchdog);
    const run = yield* asPart(steps, READING + index * share, share);
    if (isFault(run)) return run;
    runs.push(run);
  }
  return { problem, contenders, runs };
}

/** Plots the first run's averages against a setting. A value that cannot be run leaves a gap. */
export function* sweep(draft: Draft, key: string, { policies, watchdog }: SolveOptions = {}): InSteps<Plot | Fault> {
  const problem = yield* asPart(readProblem(draft, policies), 0, READING);
  if (isFault(problem)) return problem;
  const xs = valuesToPlot(draft, key, problem, policies);
  if (isFault(xs)) return xs;
  const alone = RIVAL_KEYS.reduce((each, setting) => withText(each, { setting }, ''), draft);

  function* averagesAt(value: string): InSteps<Metrics | Fault> {
    const settings = readSettings(withText(alone, { setting: key }, value, policies), policies);
    if (isFault(settings)) return settings;
    const changed = { ...settings, table: (problem as Problem).table };
    const run = yield* runContender(
      draft,
      changed,
      contendersOf(changed, policies)[0] as Contender,
      'policy',
      watchdog,
    );
    return isFault(run) ? run : run.averages;
  }

  const share = (1 - READING) / xs.length;
  const results: (Metrics | Fault)[] = [];
  for (const [index, value] of xs.entries())
    results.push(yield* asPart(averagesAt(value), READING + index * share, share));
  if (results.every(isFault)) return results[0] as Fault;
  const series = METRICS.map((name) => ({ name, values: results.map((each) => (isFault(each) ? NaN : each[name])) }));
  return { xTitle: key.split('.').at(-1) ?? key, xs, series };
}

/** Reports the progress of these steps as a part of longer work. */
function* asPart<Result>(steps: InSteps<Result>, start: number, share: number): InSteps<Result> {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
    yield Math.min(1, start + step.value * share);
  }
}
