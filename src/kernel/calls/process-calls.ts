// Implements the system calls on processes and process groups.
import { W_EXITED, W_SIGNALED, W_STOPPED } from '../../abi/constants.js';
import { P_E2BIG, P_ECHILD, P_ESRCH } from '../../abi/errors.js';
import { MAX_ARGV_BYTES, MAX_DESCRIPTORS } from '../../abi/limits.js';
import type { PlannedSpawn } from '../../abi/process-attributes.js';
import type { Argv, WaitStatus } from '../../abi/syscalls.js';
import { SystemError } from '../../abi/system-error.js';
import { byteLength } from '../../abi/text.js';
import type { KernelContext } from '../context.js';
import { RETRY } from '../files/open-file.js';
import type { Process } from '../processes/process.js';
import { checkPriority, checkSignal, deliver, renice } from '../processes/signals.js';
import { check, checkId, checkInteger, checkString, type Handlers } from './handlers.js';

export const processCalls = {
  spawn(kernel, parent, main, argv, options) {
    check(typeof main === 'function', 'the program must be a generator function');
    checkArgv(argv);
    const { priority, group = parent.group, foreground, descriptors, length } = options ?? {};
    if (priority !== undefined) checkPriority(priority);
    if (length !== undefined) checkInteger(length, 'the length');
    if (group !== 0 && group !== parent.group) groupMembers(kernel, group);
    const isValidList =
      descriptors === undefined || (Array.isArray(descriptors) && descriptors.length <= MAX_DESCRIPTORS);
    check(isValidList, `descriptors must be a list of at most ${MAX_DESCRIPTORS}`);
    const files =
      descriptors?.map((fd) => (fd === -1 ? undefined : kernel.descriptors.get(parent, fd))) ?? parent.descriptors;
    const untrusted = parent.untrusted !== undefined || kernel.options.untrusted?.has(main);
    const child = kernel.spawn({
      attributes: untrusted ? undefined : (options as PlannedSpawn | undefined)?.plan,
      main,
      argv,
      parent,
      group: group || undefined,
      priority,
      length,
      files,
      untrusted,
    });
    if (foreground) kernel.terminal.setForeground(child.group, parent);
    return child.pid;
  },

  waitpid(kernel, parent, pid, wstatus, nohang) {
    const writable = wstatus === null || (typeof wstatus === 'object' && Object.isExtensible(wstatus));
    check(writable, 'wstatus must be an object or null');
    checkId(pid);
    const wanted = (child: Process): boolean => pid === -1 || child.pid === pid;
    for (const child of parent.changedChildren) if (wanted(child)) return reportChild(kernel, child, wstatus);
    if (![...parent.children].some(wanted)) throw new SystemError(P_ECHILD);
    if (nohang) {
      kernel.scheduler.expressLaneOf(parent)?.notePoll();
      return 0;
    }
    kernel.scheduler.block(parent, { for: 'child' }, parent.childWaiters);
    return RETRY;
  },

  kill(kernel, _, pid, signal) {
    checkSignal(signal);
    deliver(kernel, kernel.processes.get(checkId(pid)), signal);
    return 0;
  },

  killpg(kernel, _, group, signal) {
    checkSignal(signal);
    for (const process of groupMembers(kernel, group)) deliver(kernel, process, signal);
    return 0;
  },

  exit(kernel, process, code) {
    kernel.processes.end(process, Number.isInteger(code) ? code : 0);
    return 0;
  },

  nice(kernel, _, pid, priority) {
    checkPriority(priority);
    renice(kernel, kernel.processes.get(checkId(pid)), priority);
    return 0;
  },

  sleep(kernel, process, ticks) {
    if (checkInteger(ticks, 'ticks') > 0) kernel.sleep(process, ticks);
    return 0;
  },

  next_period(kernel, process) {
    const release = kernel.deadlines.completeJob(process);
    kernel.sleep(process, Math.max(0, release - kernel.scheduler.nextTick), true);
    if (kernel.locks.isUsedBy(process)) kernel.locks.updatePriority(process);
    return 0;
  },

  getpid: (_, process) => process.pid,

  get_all_process: (kernel) =>
    Object.freeze(kernel.processes.all().map((process) => process.snapshot(kernel.scheduler.configuration.setup.cpus))),

  set_foreground(kernel, process, group) {
    if (group !== process.group) groupMembers(kernel, group);
    kernel.terminal.setForeground(group, process);
    return 0;
  },

  name_job(kernel, _, group, number, command) {
    groupMembers(kernel, group);
    checkInteger(number, 'the number');
    checkString(command, 'the command');
    kernel.bus.emit({ type: 'job', group, number, command });
    return 0;
  },
} satisfies Partial<Handlers>;

function checkArgv(argv: Argv): void {
  const strings = Array.isArray(argv) && argv.length > 0 && [...argv].every((word) => typeof word === 'string');
  check(strings, 'argv must be a list of strings that starts with a name');
  if (byteLength(argv.join(' ')) > MAX_ARGV_BYTES) throw new SystemError(P_E2BIG);
}

function groupMembers(kernel: KernelContext, group: number): Process[] {
  const found = kernel.processes.inGroup(checkId(group, 'group'));
  if (found.length === 0) throw new SystemError(P_ESRCH);
  return found;
}

/** Tells the parent, once, that its child has stopped or ended. A child that has ended is reaped. */
function reportChild(kernel: KernelContext, child: Process, wstatus: WaitStatus | null): number {
  const ending = child.exitStatus === 'exited' ? W_EXITED : W_SIGNALED;
  if (wstatus) {
    wstatus.status = child.state === 'stopped' ? W_STOPPED : ending;
    wstatus.interrupted = child.interrupted;
  }
  if (child.state === 'zombie') kernel.processes.reap(child);
  else {
    child.stoppedReported = true;
    child.parent?.changedChildren.delete(child);
  }
  return child.pid;
}
