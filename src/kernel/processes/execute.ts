// Runs a process for one tick, in which it may compute one unit and make a limited number of system calls.

import type { Request } from '../../abi/syscalls.js';
import { messageOf } from '../../abi/system-error.js';
import { type CallCounts, countCallsIn } from '../../abi/unstarted-calls.js';
import { handleCall, isRequest } from '../calls/dispatch.js';
import { acquiresLock } from '../calls/lock-calls.js';
import type { KernelContext } from '../context.js';
import type { Cpu } from '../cpus/cpu.js';
import { RETRY } from '../files/open-file.js';
import { printError } from './loaded-programs.js';
import type { Process } from './process.js';

type ProgramStep = IteratorResult<Request, unknown>;

export function execute(kernel: KernelContext, cpu: Cpu): void {
  const { process } = cpu;
  if (process === undefined || !mayRun(kernel, process)) return;
  if (process.unitsLeft > 1 && cpu.hasComputed === false) compute(kernel, cpu, process);
  else runProgram(kernel, cpu, process);
}

const mayRun = (kernel: KernelContext, process: Process): boolean =>
  process.state === 'running' && kernel.haltRequest === undefined && kernel.terminal.isAwaitingPipe === false;

function compute({ scheduler }: KernelContext, cpu: Cpu, process: Process): void {
  cpu.hasComputed = true;
  process.unitsLeft--;
  scheduler.compute(process);
}

/** A request that cannot be finished in this tick stays pending. */
function runProgram(kernel: KernelContext, cpu: Cpu, process: Process): void {
  while (mayRun(kernel, process)) {
    process.pending ??= nextRequest(kernel, process);
    const request = process.pending;
    if (!request) return;
    if (request.call === 'compute') {
      if (cpu.hasComputed) return;
      process.unitsLeft ||= Math.ceil(Number(request.args[0] ?? 1)) || 1;
      compute(kernel, cpu, process);
      if (process.unitsLeft > 0) return;
      process.callResult = process.unitsLeft = 0;
    } else {
      if (cpu.callsLeft === 0) return;
      if (cpu.hasComputed && acquiresLock(request)) {
        kernel.locks.areInUse = true;
        return;
      }
      process.callResult = handleCall(kernel, process, request);
      if (process.callResult === RETRY) return;
      cpu.callsLeft--;
    }
    process.pending = undefined;
  }
}

/** Runs a program's own code as far as its next system call. Returns undefined if the program ends or throws. */
export function nextRequest(kernel: KernelContext, process: Process): Request | undefined {
  let step: ProgramStep;
  try {
    const { untrusted, program, callResult } = process;
    step = untrusted ? nextUnderWatchdog(kernel, process, untrusted) : program.next(callResult);
  } catch (error) {
    printError(process, messageOf(error));
    if (process.state !== 'zombie') kernel.processes.end(process);
    return undefined;
  }
  if (!step.done) return step.value;
  kernel.processes.end(process, Number.isInteger(step.value) ? Number(step.value) : 0);
  return undefined;
}

function nextUnderWatchdog({ options }: KernelContext, process: Process, calls: CallCounts): ProgramStep {
  countCallsIn(calls);
  const next = (): ProgramStep => process.program.next(process.callResult);
  const step = options.watchdog ? options.watchdog.watch(next) : next();
  if (step.done || isRequest(step.value)) return step;
  throw new TypeError('yielded something that is no system call; write yield* before each s_* call');
}
