// Finds the problem that the dashboard shows: the workload's table, and the policy and machine at the tick on screen.

import type { Workload } from '../../machine/jobs.js';
import { parseSpec } from '../../machine/policies.js';
import type { Problem } from '../../workloads/problem.js';
import { sourceOf } from '../../workloads/workload-source.js';
import type { View } from '../history/view.js';
import type { Source } from '../playback/source.js';
import { withoutDefaults } from '../sentences/describe.js';

export function problemOnScreen(session: Source, view: View): Problem | undefined {
  const workload = workloadOnScreen(session, view);
  const source = workload && sourceOf(workload);
  if (!source) return undefined;
  return { ...source, policy: policyOnScreen(session, view), rivals: [], setup: setupOnScreen(view, workload) };
}

/** A lesson starts its workloads as inputs. Before the first of those, it is the one that the machine booted with. */
function workloadOnScreen({ inputs, options }: Source, { processes }: View): Workload | undefined {
  const start = processes.workload?.start;
  if (start === undefined) return undefined;
  const input = inputs.findLast(({ tick, input }) => input.kind === 'workload' && tick <= start)?.input;
  return input?.kind === 'workload' ? input.workload : options.workload;
}

/** Default settings are left out, unless that changes the policy: a written `best=low` overrules the table. */
function policyOnScreen({ options }: Source, { scheduler }: View): string {
  const { spec } = scheduler.policy;
  const short = withoutDefaults(spec);
  return parseSpec(short, options.policies).text === spec ? short : spec;
}

/** Only the settings that differ from their defaults. */
function setupOnScreen({ scheduler, locks }: View, { jobs, conventions }: Workload): Problem['setup'] {
  const { cpus, perCpu, steal, switchCost, migrationCost, firstSwitch } = scheduler.policy;
  const { ticksAUnit } = conventions;
  const arePerCpuQueuesImplied = steal !== undefined || jobs.some(({ affinity }) => affinity);
  return {
    ...(cpus > 1 && { cpus }),
    ...(perCpu && !arePerCpuQueuesImplied && { queues: 'per-cpu' }),
    ...(steal && { steal: steal / ticksAUnit }),
    ...(switchCost && { switchCost: switchCost / ticksAUnit }),
    ...(firstSwitch && { firstSwitch: 'yes' }),
    ...(migrationCost && { migrationCost: migrationCost / ticksAUnit }),
    ...(locks.protocol !== 'plain' && { locks: locks.protocol }),
  };
}
