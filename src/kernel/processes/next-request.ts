import type { Request } from '../../abi/syscalls.js';
import { messageOf } from '../../abi/system-error.js';
import { countCallsIn, type Tally } from '../../abi/unstarted-calls.js';
import { isRequest } from '../calls/dispatch.js';
import type { Services } from '../context.js';
import { tell } from './loaded-programs.js';
import type { Process } from './process.js';
/** Runs a program's own code up to its next request. Returns nothing if it ended instead. */
export function resume(kernel: Services, process: Process): Request | undefined {
  let step: IteratorResult<Request, unknown>;
  try {
    step = process.untrusted ? resumeWatched(kernel, process, process.untrusted) : process.program.next(process.answer);
  } catch (error) {
    tell(process, messageOf(error));
    if (process.state !== 'zombie') kernel.processes.end(process);
    return undefined;
  }
  if (!step.done) return step.value;
  kernel.processes.end(process, Number.isInteger(step.value) ? Number(step.value) : 0);
  return undefined;
}

function resumeWatched({ options }: Services, process: Process, calls: Tally): IteratorResult<Request, unknown> {
  countCallsIn(calls);
  const next = (): IteratorResult<Request, unknown> => process.program.next(process.answer);
  const step = options.watchdog ? options.watchdog.watch(next) : next();
  if (step.done || isRequest(step.value)) return step;
  throw new TypeError('yielded something that is no system call; write yield* before each s_* call');
}
