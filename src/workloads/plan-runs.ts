// Lists the runs of a comparison that has rivals or several machines, and titles each by what differs.

import type { PolicyType } from '../sched/policy.js';
import { changedSetup, DEFAULT_SETUP, type Setup } from '../sched/settings/setup.js';
import { adviceFor, type PolicyChoice, type RangePoint } from './choose-policies.js';
import { contendersOf } from './problem.js';
import type { Table } from './tables/table.js';
import { titlesOf } from './titles.js';
import { WorkloadError, whyUnsuitable } from './workload.js';

/** A machine to run on. It has a point if it is one value of a range such as `--cpus 1..4`. */
export interface SetupChoice {
  readonly setup: Partial<Setup>;
  readonly point?: Omit<RangePoint, 'series'>;
}

export interface PlannedRun extends PolicyChoice {
  readonly setup: Partial<Setup>;
}

interface Comparison {
  readonly choices: readonly PolicyChoice[];
  readonly setups: readonly SetupChoice[];
  readonly rivals: readonly string[];
}

/** Every policy runs on every machine. The rivals come last, and each differs from the first policy. */
export function planRuns(
  table: Table,
  { choices, setups, rivals }: Comparison,
  policies: readonly PolicyType[],
): PlannedRun[] {
  const own = choices.flatMap((choice) =>
    setups.map(({ setup, point }) => ({
      ...choice,
      setup,
      point: point ? { ...point, series: choice.text } : choice.point,
    })),
  );
  const firstPolicy = own.slice(0, own[0]?.point?.values.length ?? 1);
  const runs = [...own, ...rivals.flatMap((rival) => runsOfRival(table, rival, firstPolicy, policies))];
  const titles = titlesOf(runs.map(({ spec, setup }) => ({ policy: spec.text, setup })));
  return runs.map((run, index) => ({ ...run, title: titles[index] }));
}

/** A rival follows the first policy through its range, unless the range makes no difference to it. */
function runsOfRival(
  table: Table,
  rival: string,
  firstPolicy: readonly PlannedRun[],
  policies: readonly PolicyType[],
): PlannedRun[] {
  const runs = firstPolicy.flatMap(({ text, setup, point }) =>
    contendersOf({ table, policy: text, setup, rivals: [rival] }, policies)
      .slice(1)
      .map((contender) => ({ ...contender, point: point && { ...point, series: rival } })),
  );
  for (const { spec } of runs) {
    const reason = whyUnsuitable(table, spec);
    if (reason) throw new WorkloadError(`the rival ${rival}: ${reason}; ${adviceFor(spec)}`);
  }
  const settings = runs.map(({ spec, setup }) => JSON.stringify([spec.text, changedSetup(DEFAULT_SETUP, setup)]));
  return new Set(settings).size > 1 ? runs : runs.slice(0, 1).map((run) => ({ ...run, point: undefined }));
}
