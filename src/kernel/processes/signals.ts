// Delivers signals and changes priorities. A signal acts at once: there are no handlers, masks or queues.
import { P_SIGCONT, P_SIGSTOP, P_SIGTERM } from '../../abi/constants.js';
import { P_EINVAL, P_EPERM } from '../../abi/errors.js';
import { INIT_PID, LOWEST_PRIORITY } from '../../abi/limits.js';
import { SystemError } from '../../abi/system-error.js';
import type { Process } from './process.js';
import type { ProcessContext } from './process-table.js';

export function checkSignal(signal: number): void {
  if (![P_SIGTERM, P_SIGSTOP, P_SIGCONT].includes(signal)) throw new SystemError(P_EINVAL, 'no such signal');
}

export function checkPriority(priority: number): void {
  if (!Number.isInteger(priority) || priority < 0 || priority > LOWEST_PRIORITY) {
    throw new SystemError(P_EINVAL, 'a priority is 0, 1 or 2');
  }
}

export function deliver({ bus, scheduler, processes, locks }: ProcessContext, process: Process, signal: number): void {
  checkSignal(signal);
  const { pid, state } = process;
  if (pid === INIT_PID) throw new SystemError(P_EPERM);
  if (state === 'zombie') return;
  if (signal === P_SIGTERM) processes.end(process);
  else if (signal === P_SIGSTOP && state !== 'stopped') {
    scheduler.stop(process);
    process.exitStatus = 'stopped';
    process.stoppedReported = false;
    bus.emit({ type: 'stopped', pid });
    locks.stopWaiting(process);
    processes.notifyParent(process);
  } else if (signal === P_SIGCONT && state === 'stopped') {
    process.exitStatus = 'none';
    process.parent?.changedChildren.delete(process);
    bus.emit({ type: 'continued', pid });
    if (!locks.acquireOrBlock(process)) scheduler.resume(process);
  }
}

export function renice({ bus, scheduler, locks }: ProcessContext, process: Process, priority: number): void {
  checkPriority(priority);
  bus.emit({ type: 'reniced', pid: process.pid, from: process.ownPriority, to: priority });
  process.ownPriority = priority;
  if (locks.isUsedBy(process)) locks.updatePriority(process);
  else scheduler.setPriority(process, priority);
}
