// Which policies a table is run under.

import type { PolicyType } from '../sched/policy.js';
import { DEFAULT_POLICY, parseSpec, type Spec } from '../sched/settings/spec.js';
import type { Table } from './tables/table.js';
import { hasDeadlines, objectionTo, WorkloadError } from './workload.js';

/** A SPEC, and how the user wrote it. */
export interface Choice {
  readonly text: string;
  readonly spec: Spec;
}

export const ALL = 'all';

export const wayOut = ({ values }: Spec): string =>
  typeof values.levels === 'string' ? 'add a level for each queue, as in levels=rr2/rr4/fcfs' : 'try --policy priority';

/** With none wanted it is the default policy, or else all those that can take the table. */
export function choosePolicies(
  table: Table,
  wanted: readonly (Choice | typeof ALL)[] | undefined,
  policies: readonly PolicyType[],
  tell: (note: string) => void,
): Choice[] {
  const named = (text: string): Choice => ({ text, spec: parseSpec(text, policies) });
  const suitable = policies.filter(({ needsDeadlines }) => !needsDeadlines || hasDeadlines(table.jobs));
  const usual = objectionTo(table, named(DEFAULT_POLICY).spec) ? ALL : named(DEFAULT_POLICY);
  const choices = (wanted ?? [usual]).flatMap((one) =>
    (one === ALL ? suitable.map(({ name }) => named(name)) : [one]).filter(({ text, spec }) => {
      const objection = objectionTo(table, spec);
      if (objection && one !== ALL) throw new WorkloadError(`${objection}; ${wayOut(spec)}`);
      const isInstead = !wanted && text === DEFAULT_POLICY;
      if (objection) tell(`${text} is left out${isInstead ? ', and the others are compared' : ''}: ${objection}`);
      return !objection;
    }),
  );
  const hasSlices = table.jobs.some(({ slice }) => slice !== undefined);
  if (hasSlices && choices.some(({ spec }) => spec.values.choose === 'tick'))
    tell("eevdf takes the table's slices only with choose=slice");
  return [...new Map(choices.map((choice) => [choice.text, choice])).values()];
}
