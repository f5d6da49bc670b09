// The wait-for graph, in words: chains, inversions and deadlocks.

import { isLockWait } from '../../events/process-events.js';
import { lendsInVain } from '../../workloads/report/notes.js';
import { isSystem } from '../views/actor.js';
import type { ProcessRecord } from '../views/processes-view.js';
import type { View } from '../views/view.js';

const LINKS_TOLD = 5;

interface Link {
  readonly waiter: ProcessRecord;
  readonly lock: string;
  readonly holder: ProcessRecord;
}

function linkFrom({ processes, locks }: View, waiter: ProcessRecord): Link | undefined {
  const lock = isLockWait(waiter.wait) ? waiter.wait.name : '';
  const holder = processes.alive.get(locks.all.get(lock)?.holder ?? 0);
  return holder && { waiter, lock, holder };
}

function chainOf(view: View, waiter: ProcessRecord): Link[] {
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

const waitersIn = ({ processes }: View): ProcessRecord[] =>
  [...processes.alive.values()].filter(({ wait }) => isLockWait(wait));

export const chainSentences = (view: View, most: number): string[] =>
  waitersIn(view)
    .slice(0, most)
    .map((waiter) => chainOf(view, waiter))
    .filter((chain) => chain.length > 0)
    .map((chain) => `${wordChain(chain)}.`);

/** A deadlock, or else what holds up the best priority: an inversion, or a holder that the protocol has raised. */
export function lockHeadline(view: View): string | undefined {
  if (view.locks.all.size === 0) return undefined;
  const cycle = deadlockIn(view);
  return cycle ? `Deadlock: ${wordChain(cycle)}.` : inversion(view);
}

/** Without it, a class would take a policy that ignores lent priorities for one in which lending does not help. */
export function lendingCaveat({ locks, scheduler: { policy } }: View): string | undefined {
  const isInVain = locks.all.size > 0 && locks.protocol !== 'plain' && policy.ignoresPriority;
  return isInVain ? lendsInVain([policy.spec.split(':')[0] ?? ''], locks.protocol) : undefined;
}

export function deadlockIn(view: View): Link[] | undefined {
  const seen = new Set<number>();
  for (const waiter of waitersIn(view)) {
    const chain = seen.has(waiter.pid) ? [] : chainOf(view, waiter);
    const start = chain.findIndex((link) => link.waiter === chain.at(-1)?.holder);
    if (start >= 0) return chain.slice(start);
    for (const link of chain) seen.add(link.waiter.pid);
  }
  return undefined;
}

function protocolAtWork({ locks }: View, chain: readonly Link[], { who, lent, priority }: ProcessRecord): string {
  const [only] = chain;
  const wait = only && chain.length === 1 ? `${only.waiter.who.label} waits for ${only.lock}` : wordChain(chain);
  const name = locks.protocol === 'ceiling' ? 'ceiling' : 'inheritance';
  return `Priority ${name}: ${who.label} has priority ${lent ?? priority} while ${wait}.`;
}

function inversion(view: View): string | undefined {
  const { processes, scheduler } = view;
  const { best } = scheduler.policy;
  if (!best) return undefined;
  const rank = ({ priority }: { priority: number }): number => (best === 'low' ? priority : -priority);
  for (const waiter of waitersIn(view)
    .sort((a, b) => rank(a) - rank(b))
    .slice(0, 20)) {
    const chain = chainOf(view, waiter);
    const end = chain.at(-1)?.holder;
    if (!end || chain.every(({ holder }) => rank(holder) <= rank(waiter))) continue;
    const isRaised = ({ holder }: Link): boolean => rank({ priority: holder.lent ?? holder.priority }) <= rank(waiter);
    if (chain.every(isRaised)) return protocolAtWork(view, chain, end);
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
