// Turns the errors of the host's file system into short messages that name the file.
import { getSystemErrorMap } from 'node:util';
import { messageOf } from '../abi/system-error.js';

/** Returns the cause of a failure in UNIX's words, without Node's error code and call name. */
export function causeOf(error: unknown): string {
  const { errno, code } = Object(error) as NodeJS.ErrnoException;
  if (code === 'EISDIR') return 'is a directory';
  return (errno !== undefined && getSystemErrorMap().get(errno)?.[1]) || messageOf(error);
}

/** Runs the action. If it throws, `name` is put in front of each line of the error's message. */
export function prefixErrors<Result>(name: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    throw prefixedError(name, error);
  }
}

export const prefixedError = (name: string, error: unknown): Error =>
  new Error(
    causeOf(error).replace(/^/gm, () => `${name}: `),
    { cause: error },
  );
