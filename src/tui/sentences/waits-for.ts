// The wait-for graph, in words: chains, inversions and deadlocks.

import { isLockWait } from '../../events/process-events.js';
import { urgencyOf } from '../../events/urgency.js';
import { lendsInVain } from '../../workloads/report/notes.js';
import { hasDeadlines } from '../../workloads/workload.js';
import { isSystem } from '../history/process-label.js';
import type { View } from '../history/view.js';
import type { ProcessRecord } from '../panes/processes/processes-view.js';
import { duration } from './describe.js';

const LINKS_TOLD = 5;

type LockModels = Pick<View, 'processes' | 'locks'>;
type LockAndPolicyModels = Pick<View, 'processes' | 'locks' | 'scheduler'>;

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

function wordChain(links: readonly Link[]): string {
  const told = links.slice(0, LINKS_TOLD).map(({ lock, holder }) => `for ${lock}, held by ${holder.who.label}`);
  const rest = links.length > LINKS_TOLD ? `, and ${links.length - LINKS_TOLD} more` : '';
  return `${links[0]?.waiter.who.label} waits ${told.join(', who waits ')}${rest}`;
}

const waitersIn = ({ processes }: Pick<View, 'processes'>): ProcessRecord[] =>
  [...processes.alive.values()].filter(({ wait }) => isLockWait(wait));

export const chainSentences = (view: LockModels, most: number): string[] =>
  waitersIn(view)
    .slice(0, most)
    .map((waiter) => chainOf(view, waiter))
    .filter((chain) => chain.length > 0)
    .map((chain) => `${wordChain(chain)}.`);

/** A deadlock, or else what holds up the best priority: an inversion, or a holder that the protocol has raised. */
export function lockHeadline(view: LockAndPolicyModels): string | undefined {
  if (view.locks.all.size === 0) return undefined;
  const cycle = deadlockIn(view);
  return cycle ? `Deadlock: ${wordChain(cycle)}.` : inversion(view);
}

/** Without it, a class would take a policy that ignores lent priorities for one in which lending does not help. */
export function lendingCaveat({ locks, processes, scheduler: { policy } }: LockAndPolicyModels): string | undefined {
  if (locks.all.size === 0 || locks.protocol === 'plain') return undefined;
  // Under edf and rm a lock lends a time, and where no job has one there is nothing to lend.
  const isTimed = (): boolean =>
    hasDeadlines(processes.workload?.outline ?? []) || [...processes.alive.values()].some(({ timing }) => timing);
  const isInVain = policy.urgency ? !isTimed() : policy.ignoresPriority;
  return isInVain ? lendsInVain([policy.spec.split(':')[0] ?? ''], locks.protocol) : undefined;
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

/** What the policy goes by: priorities, deadlines or periods. Of its ranks the least is best. */
interface Ranking {
  own(process: ProcessRecord): number;
  /** With what it has been lent. */
  current(process: ProcessRecord): number;
  spell(rank: number): string;
}

function rankingOf(view: LockAndPolicyModels): Ranking | undefined {
  const { best, urgency } = view.scheduler.policy;
  if (urgency) {
    const own = ({ timing, jobsDone }: ProcessRecord): number =>
      urgencyOf(
        urgency,
        timing && { ...timing, release: timing.release + jobsDone * (timing.period ?? 0) },
        view.processes.workload?.start ?? 0,
      );
    return {
      own,
      current: (each) => each.lentTime ?? own(each),
      spell: (rank) => `${urgency} ${duration(view, rank)}`,
    };
  }
  if (!best) return undefined;
  const sign = best === 'low' ? 1 : -1;
  return {
    own: ({ priority }) => sign * priority,
    current: ({ priority, lent }) => sign * (lent ?? priority),
    spell: (rank) => `priority ${sign * rank}`,
  };
}

function protocolAtWork(
  { locks }: Pick<View, 'locks'>,
  chain: readonly Link[],
  { who }: ProcessRecord,
  has: string,
): string {
  const [only] = chain;
  const wait = only && chain.length === 1 ? `${only.waiter.who.label} waits for ${only.lock}` : wordChain(chain);
  const name = locks.protocol === 'ceiling' ? 'ceiling' : 'inheritance';
  return `Priority ${name}: ${who.label} has ${has} while ${wait}.`;
}

function inversion(view: LockAndPolicyModels): string | undefined {
  const { processes } = view;
  const ranking = rankingOf(view);
  if (!ranking) return undefined;
  const { own: rank, current, spell } = ranking;
  for (const waiter of waitersIn(view)
    .sort((a, b) => rank(a) - rank(b))
    .slice(0, 20)) {
    const chain = chainOf(view, waiter);
    const end = chain.at(-1)?.holder;
    if (!end || chain.every(({ holder }) => rank(holder) <= rank(waiter))) continue;
    const isRaised = ({ holder }: Link): boolean => current(holder) <= rank(waiter);
    if (chain.every(isRaised)) return protocolAtWork(view, chain, end, spell(current(end)));
    const isIntruder = (each: ProcessRecord): boolean =>
      processes.isRunning(each.pid) && each !== end && !each.wait && rank(each) > rank(waiter) && !isSystem(each.who);
    const intruder =
      processes.isRunning(end.pid) || end.state !== 'ready'
        ? undefined
        : [...processes.alive.values()].find(isIntruder);
    return `Priority inversion: ${wordChain(chain)}${intruder ? `, while ${intruder.who.label} runs` : ''}.`;
  }
  return undefined;
}
