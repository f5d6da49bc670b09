// Runs one process for one tick: at most one unit of computation and a fixed budget of system calls.
import { CALLS_PER_TICK } from '../abi/limits.js';
import type { Request } from '../abi/syscalls.js';
import { messageOf } from '../abi/system-error.js';
import type { Tally } from '../abi/unstarted-calls.js';
import { countCallsIn } from '../abi/unstarted-calls.js';
import { answer, isRequest } from './dispatch.js';
import type { Kernel } from './kernel.js';
import { RETRY } from './open-file.js';
import type { Process } from './process.js';
import { tell } from './untrusted.js';

export class Cpu {
  private process: Process | undefined;
  private callsLeft = 0;
  private hasComputed = false;

  constructor(private readonly kernel: Kernel) {}

  load(process: Process | undefined): void {
    this.process = process;
    this.callsLeft = CALLS_PER_TICK;
    this.hasComputed = false;
  }

  run(): void {
    const { process, kernel } = this;
    while (process?.state === 'running' && !kernel.haltRequest) {
      process.pending ??= this.resume(process);
      const request = process.pending;
      if (!request) return;
      if (request.call === 'compute') {
        if (this.hasComputed) return;
        this.hasComputed = true;
        kernel.scheduler.compute(process);
        process.answer = 0;
      } else {
        if (this.callsLeft === 0) return;
        process.answer = answer(kernel, process, request);
        if (process.answer === RETRY) return;
        this.callsLeft--;
      }
      process.pending = undefined;
    }
  }

  /** Runs the program's own code up to its next request. Returns nothing if it ended instead. */
  private resume(process: Process): Request | undefined {
    let step: IteratorResult<Request, unknown>;
    try {
      step = process.untrusted ? this.resumeWatched(process, process.untrusted) : process.program.next(process.answer);
    } catch (error) {
      tell(process, messageOf(error));
      if (process.state !== 'zombie') this.kernel.processes.end(process);
      return undefined;
    }
    if (!step.done) return step.value;
    this.kernel.processes.end(process, Number.isInteger(step.value) ? Number(step.value) : 0);
    return undefined;
  }

  private resumeWatched(process: Process, calls: Tally): IteratorResult<Request, unknown> {
    const { watchdog } = this.kernel.options;
    countCallsIn(calls);
    const next = (): IteratorResult<Request, unknown> => process.program.next(process.answer);
    const step = watchdog ? watchdog.watch(next) : next();
    if (step.done || isRequest(step.value)) return step;
    throw new TypeError('yielded something that is no system call; write yield* before each s_* call');
  }
}
