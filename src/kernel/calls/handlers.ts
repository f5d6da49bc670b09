// Defines the type of a system call handler, and the checks that handlers make on their arguments.
// Programs may be plain JavaScript, so an argument may not have its declared type.
import { P_EINVAL } from '../../abi/errors.js';
import type { CallName, Syscalls } from '../../abi/syscalls.js';
import { SystemError } from '../../abi/system-error.js';
import type { KernelContext } from '../context.js';
import type { RETRY } from '../files/open-file.js';
import type { Process } from '../processes/process.js';

/** `compute` has no handler, because execute.ts carries it out. */
export type Handlers = {
  readonly [Each in Exclude<CallName, 'compute'>]: (
    kernel: KernelContext,
    process: Process,
    ...args: Parameters<Syscalls[Each]>
  ) => ReturnType<Syscalls[Each]> | typeof RETRY;
};

export function check(condition: boolean, message: string): void {
  if (!condition) throw new SystemError(P_EINVAL, message);
}

export function checkString(value: string, what = 'a name'): string {
  check(typeof value === 'string', `${what} must be a string`);
  return value;
}

/** Checks a PID or a group. One taken straight from argv is a string, and deserves more than "no such process". */
export function checkId(value: number, what = 'PID'): number {
  const mistake =
    typeof value === 'string' ? `the text '${value}'; use Number()` : 'something else; is a yield* missing?';
  check(typeof value === 'number', `a ${what} is a number, and this is ${mistake}`);
  return value;
}

export function checkInteger(value: number, what: string, minimum = 0): number {
  const range = minimum === 0 ? ', 0 or more' : '';
  check(Number.isSafeInteger(value) && value >= minimum, `${what} must be a whole number${range}`);
  return value;
}
