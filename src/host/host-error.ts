import { getSystemErrorMap } from 'node:util';
import { messageOf } from '../abi/system-error.js';

/** The cause of a host failure in UNIX's words, without Node's code and call name. */
export function causeOf(error: unknown): string {
  const { errno, code } = Object(error) as NodeJS.ErrnoException;
  if (code === 'EISDIR') return 'is a directory';
  return (errno !== undefined && getSystemErrorMap().get(errno)?.[1]) || messageOf(error);
}

/** Puts the name of the thing in front of each line of whatever goes wrong with it. */
export function about<Result>(thing: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    throw named(thing, error);
  }
}

export const named = (thing: string, error: unknown): Error =>
  new Error(causeOf(error).replace(/^/gm, () => `${thing}: `));
