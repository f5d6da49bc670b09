// Chooses the policies to run a table under: those that the user asked for, or the ones that suit it.

import type { PolicyType } from '../sched/policy.js';
import { DEFAULT_POLICY, parseSpec, type Spec } from '../sched/settings/spec.js';
import type { Table } from './tables/table.js';
import { hasDeadlines, WorkloadError, whyUnsuitable } from './workload.js';

/** A policy with its settings, and the text that the user typed for it. */
export interface PolicyChoice {
  readonly text: string;
  readonly spec: Spec;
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
  return [...new Map(choices.map((choice) => [choice.text, choice])).values()];
}
