// The parts that it takes to change a process's state.
import type { Bus } from '../events/bus.js';
import type { Scheduler } from './cpus/scheduler.js';
import type { Locks } from './locks/locks.js';
import type { ProcessTable } from './processes/process-table.js';

export interface Core {
  readonly bus: Bus;
  readonly scheduler: Scheduler;
  readonly processes: ProcessTable;
  readonly locks: Locks;
}
