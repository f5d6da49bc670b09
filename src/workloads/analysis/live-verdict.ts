// Decides whether a workload is schedulable under the policy and the settings that the dashboard shows.

import type { Protocol } from '../../abi/locks.js';
import type { PolicyInfo } from '../../events/scheduler-events.js';
import type { Workload } from '../../machine/jobs.js';
import { POLICIES } from '../../sched/policies.js';
import type { PolicyType } from '../../sched/policy.js';
import type { Setup } from '../../sched/settings/setup.js';
import { parseSpec } from '../../sched/settings/spec.js';
import { type Verdict, verdictOn } from './verdict.js';

/** A verdict can take a simulation, and the dashboard asks for it in every frame. */
const remembered = new WeakMap<Workload, Map<string, Verdict>>();

/** Returns undefined for a user's own policy, which might loop for ever in a simulation that has no time limit. */
export function liveVerdict(
  workload: Workload,
  policy: PolicyInfo,
  locks: Protocol,
  policies: readonly PolicyType[] | undefined,
): Verdict | undefined {
  const spec = parseSpec(policy.spec, policies);
  if (!POLICIES.includes(spec.type)) return undefined;
  const setup = setupOf(policy, locks, workload.conventions.ticksAUnit);
  const key = JSON.stringify([spec.text, setup]);
  const verdicts = remembered.get(workload) ?? new Map<string, Verdict>();
  const verdict = verdicts.get(key) ?? verdictOn({ workload, spec, setup });
  remembered.set(workload, verdicts.set(key, verdict));
  return verdict;
}

function setupOf(policy: PolicyInfo, locks: Protocol, ticksAUnit: number): Setup {
  const { cpus, perCpu, firstSwitch, steal = 0, switchCost = 0, migrationCost = 0 } = policy;
  return {
    cpus,
    queues: perCpu ? 'per-cpu' : 'shared',
    steal: steal / ticksAUnit,
    switchCost: switchCost / ticksAUnit,
    firstSwitch: firstSwitch ? 'yes' : 'no',
    migrationCost: migrationCost / ticksAUnit,
    locks,
  };
}
