// Defines the ways to break a tie between equally good tasks. Each can also name the rule that decided.

import type { TieRule } from '../../events/reason.js';
import type { Task } from '../task.js';

export interface TieBreak {
  /** Orders equal tasks, least first. By default they go in the order in which they joined the queue. */
  readonly orderOf?: (task: Task) => number;
  ruleBetween(winner: Task, loser: Task): TieRule;
}

/** Jobs that arrive together queue in the table's order. `ticksRun` already counts the winner's first tick. */
const arrivedTogether = (first: Task, second: Task): boolean =>
  first.ticksRun <= 1 &&
  second.ticksRun === 0 &&
  first.arrival === second.arrival &&
  first.readySince === second.readySince &&
  first.position < second.position;

export const BY_QUEUE: TieBreak = {
  ruleBetween: (winner, loser) => (arrivedTogether(winner, loser) ? 'table' : 'queue'),
};

/** PIDs rise with arrivals, and within a tick in the table's order. */
export const BY_ARRIVAL: Required<TieBreak> = {
  orderOf: (task) => task.pid,
  ruleBetween: (winner, loser) => (winner.arrival === loser.arrival ? 'table' : 'arrival'),
};

const releaseOf = (task: Task): number => task.timing?.release ?? task.arrival;

/** The earlier release goes first, and then the table's order decides. */
export const BY_RELEASE: Required<TieBreak> = {
  orderOf: (task) => releaseOf(task) * 2 ** 20 + task.position,
  ruleBetween: (winner, loser) => (releaseOf(winner) === releaseOf(loser) ? 'table' : 'release'),
};

/** Under the ceiling protocol a holder goes ahead of its equals, or one of them could ask for its lock. */
export function holdersFirst(others: Required<TieBreak>): TieBreak {
  let holders = 0;
  return {
    orderOf: (task) => (task.goesFirst ? -++holders : others.orderOf(task)),
    ruleBetween: (winner, loser) => (winner.goesFirst ? 'ceiling' : others.ruleBetween(winner, loser)),
  };
}
