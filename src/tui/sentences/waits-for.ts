// Finds chains of waiting, priority inversions and deadlocks in the wait-for graph, and puts them into words.
import { isLockWait } from '../../events/process-events.js';
import { urgencyOf } from '../../events/urgency.js';
import { ignoredProtocolNote } from '../../workloads/report/notes.js';
import { hasDeadlines } from '../../workloads/workload.js';
import { isInitOrShell } from '../history/process-label.js';
import type { View } from '../history/view.js';
import type { ProcessRecord } from '../panes/processes/processes-view.js';
import { formatDuration } from './describe.js';

const MOST_LINKS_DESCRIBED = 5;

type LockModels = Pick<View, 'processes' | 'locks'>;
type LockAndPolicyModels = Pick<View, 'processes' | 'locks' | 'scheduler'>;

/** One edge of the wait-for graph. */
interface Link {
  readonly waiter: ProcessRecord;
  readonly lock: string;
  readonly holder: ProcessRecord;
}

function linkFrom({ processes, locks }: LockModels, waiter: ProcessRecord): Link | undefined {
  const lock = isLockWait(waiter.wait) ? waiter.wait.name : '';
  const holder = processes.alive.get(locks.all.get(lock)?.holder ?? 0);
  return holder && { waiter, lock, holder };
}

function chainOf(view: LockModels, waiter: ProcessRecord): Link[] {
  const links = new Map<number, Link>();
  for (let link = linkFrom(view, waiter); link && !links.has(link.waiter.pid); link = linkFrom(view, link.holder))
    links.set(link.waiter.pid, link);
  return [...links.values()];
}

function describeChain(links: readonly Link[]): string {
  const waits = links
    .slice(0, MOST_LINKS_DESCRIBED)
    .map(({ lock, holder }) => `for ${lock}, held by ${holder.who.label}`);
  const rest = links.length > MOST_LINKS_DESCRIBED ? `, and ${links.length - MOST_LINKS_DESCRIBED} more` : '';
  return `${links[0]?.waiter.who.label} waits ${waits.join(', who waits ')}${rest}`;
}

const waitersIn = ({ processes }: Pick<View, 'processes'>): ProcessRecord[] =>
  [...processes.alive.values()].filter(({ wait }) => isLockWait(wait));

export const chainSentences = (view: LockModels, most: number): string[] =>
  waitersIn(view)
    .slice(0, most)
    .map((waiter) => chainOf(view, waiter))
    .filter((chain) => chain.length > 0)
    .map((chain) => `${describeChain(chain)}.`);

/** Describes a deadlock, or else why the most urgent waiter is held up. */
export function describeLockProblem(view: LockAndPolicyModels): string | undefined {
  if (view.locks.all.size === 0) return undefined;
  const cycle = deadlockIn(view);
  return cycle ? `Deadlock: ${describeChain(cycle)}.` : describeInversion(view);
}

/** Warns when the policy ignores inherited priorities. A class might otherwise conclude that inheritance does not help. */
export function inheritanceWarning({ locks, processes, scheduler }: LockAndPolicyModels): string | undefined {
  const { policy } = scheduler;
  if (locks.all.size === 0 || locks.protocol === 'plain') return undefined;
  // Under edf and rm a holder inherits a deadline or a period, so some job must have one.
  const isTimed = (): boolean =>
    hasDeadlines(processes.workload?.outline ?? []) || [...processes.alive.values()].some(({ timing }) => timing);
  const hasNoEffect = policy.urgency ? !isTimed() : policy.ignoresPriority;
  return hasNoEffect ? ignoredProtocolNote([policy.spec.split(':')[0] ?? ''], locks.protocol) : undefined;
}

export function deadlockIn(view: LockModels): Link[] | undefined {
  const seen = new Set<number>();
  for (const waiter of waitersIn(view)) {
    const chain = seen.has(waiter.pid) ? [] : chainOf(view, waiter);
    const start = chain.findIndex((link) => link.waiter === chain.at(-1)?.holder);
    if (start >= 0) return chain.slice(start);
    for (const link of chain) seen.add(link.waiter.pid);
  }
  return undefined;
}

/** Ranks processes as the policy does: by priority, deadline or period. The lowest rank is the most urgent. */
interface Ranking {
  own(process: ProcessRecord): number;
  /** The rank including anything that the process has inherited. */
  current(process: ProcessRecord): number;
  describe(rank: number): string;
}

function rankingOf(view: LockAndPolicyModels): Ranking | undefined {
  const { best, urgency } = view.scheduler.policy;
  if (urgency) {
    const own = ({ timing, jobsDone }: ProcessRecord): number => {
      const currentJob = timing && { ...timing, release: timing.release + jobsDone * (timing.period ?? 0) };
      return urgencyOf(urgency, currentJob, view.processes.workload?.start ?? 0);
    };
    return {
      own,
      current: (each) => each.inheritedTime ?? own(each),
      describe: (rank) => `${urgency} ${formatDuration(view, rank)}`,
    };
  }
  if (!best) return undefined;
  const sign = best === 'low' ? 1 : -1;
  return {
    own: ({ priority }) => sign * priority,
    current: ({ priority, inheritedPriority }) => sign * (inheritedPriority ?? priority),
    describe: (rank) => `priority ${sign * rank}`,
  };
}

function describeInheritance(
  { locks }: Pick<View, 'locks'>,
  chain: readonly Link[],
  { who }: ProcessRecord,
  has: string,
): string {
  const [only] = chain;
  const wait = only && chain.length === 1 ? `${only.waiter.who.label} waits for ${only.lock}` : describeChain(chain);
  const name = locks.protocol === 'ceiling' ? 'ceiling' : 'inheritance';
  return `Priority ${name}: ${who.label} has ${has} while ${wait}.`;
}

function describeInversion(view: LockAndPolicyModels): string | undefined {
  const { processes } = view;
  const ranking = rankingOf(view);
  if (!ranking) return undefined;
  const { own: rank, current, describe } = ranking;
  const byUrgency = waitersIn(view).sort((a, b) => rank(a) - rank(b));
  for (const waiter of byUrgency.slice(0, 20)) {
    const chain = chainOf(view, waiter);
    const end = chain.at(-1)?.holder;
    if (!end || chain.every(({ holder }) => rank(holder) <= rank(waiter))) continue;
    const isRaised = ({ holder }: Link): boolean => current(holder) <= rank(waiter);
    if (chain.every(isRaised)) return describeInheritance(view, chain, end, describe(current(end)));
    const runsInstead = (each: ProcessRecord): boolean =>
      processes.isRunning(each.pid) &&
      each !== end &&
      !each.wait &&
      rank(each) > rank(waiter) &&
      !isInitOrShell(each.who);
    const isPassedOver = end.state === 'ready' && !processes.isRunning(end.pid);
    const other = isPassedOver ? [...processes.alive.values()].find(runsInstead) : undefined;
    return `Priority inversion: ${describeChain(chain)}${other ? `, while ${other.who.label} runs` : ''}.`;
  }
  return undefined;
}
