// What a workload's table decides for every policy that runs it.
import { LOWEST_PRIORITY } from '../../abi/limits.js';

export type End = 'low' | 'high';

export interface Conventions {
  /** Times in a SPEC are in the table's unit. */
  readonly ticksAUnit: number;
  /** Which end of the priorities wins, unless the SPEC says. */
  readonly best: End;
  readonly topPriority: number;
}

export const USUAL_CONVENTIONS: Conventions = { ticksAUnit: 1, best: 'low', topPriority: LOWEST_PRIORITY };
