// The parts that it takes to change a process's state.
import type { Bus } from '../events/bus.js';
import type { Locks } from './locks.js';
import type { ProcessTable } from './process-table.js';
import type { Scheduler } from './scheduler.js';

export interface Core {
  readonly bus: Bus;
  readonly scheduler: Scheduler;
  readonly processes: ProcessTable;
  readonly locks: Locks;
}
