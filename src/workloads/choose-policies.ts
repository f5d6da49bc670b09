// Chooses the policies to run a table under: those that the user asked for, or the ones that suit it.

import type { PolicyType } from '../sched/policy.js';
import { DEFAULT_POLICY, parseSpec, type Spec } from '../sched/settings/spec.js';
import type { Range } from './range.js';
import type { Table } from './tables/table.js';
import { hasDeadlines, WorkloadError, whyUnsuitable } from './workload.js';

/** A policy with its settings, and the text that the user typed for it. */
export interface PolicyChoice {
  readonly text: string;
  readonly spec: Spec;
  /** Names what differs between the runs of a comparison, where the policy's text may not. */
  readonly title?: string;
  readonly point?: RangePoint;
}

/** A run's place in a range such as `rr:quantum=1..7`. */
export interface RangePoint extends Range {
  readonly index: number;
  /** The policy or rival as it was typed. The runs that share it make one line of a plot. */
  readonly series: string;
}

export const ALL = 'all';

export const adviceFor = ({ values }: Spec): string =>
  typeof values.levels === 'string' ? 'add a level for each queue, as in levels=rr2/rr4/fcfs' : 'try --policy priority';

/** If the user named no policy, this chooses the default request. If that cannot run the table, it chooses all that can. */
export function choosePolicies(
  table: Table,
  wanted: readonly (PolicyChoice | typeof ALL)[] | undefined,
  policies: readonly PolicyType[],
  warn: (note: string) => void,
): PolicyChoice[] {
  const named = (text: string): PolicyChoice => ({ text, spec: parseSpec(text, policies) });
  const suitable = policies.filter(({ needsDeadlines }) => !needsDeadlines || hasDeadlines(table.jobs));
  const fallback = whyUnsuitable(table, named(DEFAULT_POLICY).spec) ? ALL : named(DEFAULT_POLICY);
  const choices = (wanted ?? [fallback]).flatMap((request) =>
    (request === ALL ? suitable.map(({ name }) => named(name)) : [request]).filter(({ text, spec }) => {
      const reason = whyUnsuitable(table, spec);
      if (reason && request !== ALL) throw new WorkloadError(`${reason}; ${adviceFor(spec)}`);
      const replacesDefault = !wanted && text === DEFAULT_POLICY;
      if (reason) warn(`${text} is left out${replacesDefault ? ', and the others are compared' : ''}: ${reason}`);
      return !reason;
    }),
  );
  const hasSlices = table.jobs.some(({ slice }) => slice !== undefined);
  if (hasSlices && choices.some(({ spec }) => spec.values.choose === 'tick'))
    warn("eevdf takes the table's slices only with choose=slice");
  return [...new Map(choices.map((choice) => [`${choice.text} ${choice.point?.series}`, choice])).values()];
}
