// Describes how a workload's table counts time and priorities. Every policy that runs the table follows this.
import { LOWEST_PRIORITY } from '../../abi/limits.js';

export type PriorityEnd = 'low' | 'high';

export interface Conventions {
  /** The number of ticks in one unit of the table's time. A policy's settings are written in that unit too. */
  readonly ticksAUnit: number;
  /** Says whether low or high numbers are the better priorities, unless the policy's own `best` is set. */
  readonly best: PriorityEnd;
  /** The largest priority number in use. */
  readonly topPriority: number;
}

export const DEFAULT_CONVENTIONS: Conventions = { ticksAUnit: 1, best: 'low', topPriority: LOWEST_PRIORITY };
