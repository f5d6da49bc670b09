// The shape of a system call's implementation, and the checks on its arguments.
// Programs may be plain JavaScript, so the declared types prove nothing.
import { P_EINVAL } from '../../abi/errors.js';
import type { CallName, Syscalls } from '../../abi/syscalls.js';
import { SystemError } from '../../abi/system-error.js';
import type { RETRY } from '../files/open-file.js';
import type { Process } from '../processes/process.js';
import type { Services } from '../context.js';

/** The CPU deals with `compute` itself. */
export type Handlers = {
  readonly [Each in Exclude<CallName, 'compute'>]: (
    kernel: Services,
    process: Process,
    ...args: Parameters<Syscalls[Each]>
  ) => ReturnType<Syscalls[Each]> | typeof RETRY;
};

export function check(condition: boolean, complaint: string): void {
  if (!condition) throw new SystemError(P_EINVAL, complaint);
}

export function text(value: string, what = 'a name'): string {
  check(typeof value === 'string', `${what} must be a string`);
  return value;
}

/** Arguments are text, and a PID taken from one would otherwise only be "no such process". */
export function id(value: number, what = 'PID'): number {
  const mistake =
    typeof value === 'string' ? `the text '${value}'; use Number()` : 'something else; is a yield* missing?';
  check(typeof value === 'number', `a ${what} is a number, and this is ${mistake}`);
  return value;
}

export function whole(value: number, what: string, least = 0): number {
  check(
    Number.isSafeInteger(value) && value >= least,
    `${what} must be a whole number${least === 0 ? ', 0 or more' : ''}`,
  );
  return value;
}
