// A process's tick on a CPU: at most one unit of computation, and a budget of system calls.

import { answer } from '../calls/dispatch.js';
import { isAcquiring } from '../calls/lock-calls.js';
import type { Cpu } from '../cpus/cpu.js';
import { RETRY } from '../files/open-file.js';
import type { Services } from '../context.js';
import type { Process } from './process.js';
import { resume } from './next-request.js';

export function execute(kernel: Services, cpu: Cpu): void {
  const { process } = cpu;
  if (process === undefined || !mayRun(kernel, process)) return;
  if (process.unitsLeft > 1 && cpu.hasComputed === false) compute(kernel, cpu, process);
  else runProgram(kernel, cpu, process);
}

const mayRun = (kernel: Services, process: Process): boolean =>
  process.state === 'running' && kernel.haltRequest === undefined && kernel.terminal.starved === false;

function compute({ scheduler }: Services, cpu: Cpu, process: Process): void {
  cpu.hasComputed = true;
  process.unitsLeft--;
  scheduler.compute(process);
}

/** A request that cannot be finished in this tick stays pending. */
function runProgram(kernel: Services, cpu: Cpu, process: Process): void {
  while (mayRun(kernel, process)) {
    process.pending ??= resume(kernel, process);
    const request = process.pending;
    if (!request) return;
    if (request.call === 'compute') {
      if (cpu.hasComputed) return;
      process.unitsLeft ||= Math.ceil(Number(request.args[0] ?? 1)) || 1;
      compute(kernel, cpu, process);
      if (process.unitsLeft > 0) return;
      process.answer = process.unitsLeft = 0;
    } else {
      if (cpu.callsLeft === 0) return;
      if (cpu.hasComputed && isAcquiring(request)) {
        kernel.locks.areInUse = true;
        return;
      }
      process.answer = answer(kernel, process, request);
      if (process.answer === RETRY) return;
      cpu.callsLeft--;
    }
    process.pending = undefined;
  }
}
