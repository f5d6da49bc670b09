// Defines the exception that the kernel throws when a system call fails. The program sees it as -1 and P_ERRNO.
import * as codes from './errors.js';

const MESSAGES: Readonly<Record<number, string>> = {
  [codes.P_NO_ERR]: 'no error',
  [codes.P_EPERM]: 'operation not permitted',
  [codes.P_EINVAL]: 'invalid argument',
  [codes.P_ENOMEM]: 'out of memory',
  [codes.P_EPID]: 'process does not exist',
  [codes.P_ECHILD]: 'no child processes',
  [codes.P_ESRCH]: 'no such process',
  [codes.P_ETHREAD]: 'thread creation failed',
  [codes.P_ENOENT]: 'no such file or directory',
  [codes.P_EEXIST]: 'file exists',
  [codes.P_EISDIR]: 'is a directory',
  [codes.P_EBADF]: 'bad file descriptor',
  [codes.P_EIO]: 'input/output error',
  [codes.P_ENOSPC]: 'no space left on device',
  [codes.P_EROFS]: 'read-only file system',
  [codes.P_ENODEV]: 'no such device',
  [codes.P_ENFILE]: 'too many open files in system',
  [codes.P_EBUSY]: 'device or resource busy',
  [codes.P_EACCES]: 'permission denied',
  [codes.P_EMFILE]: 'too many open files',
  [codes.P_SIGINT]: 'cannot set the SIGINT handler',
  [codes.P_SIGTSTP]: 'cannot set the SIGTSTP handler',
  [codes.P_ENAMETOOLONG]: 'file name too long',
  [codes.P_E2BIG]: 'argument list too long',
  [codes.P_EDEADLK]: 'resource deadlock avoided',
  [codes.P_ENOTDIR]: 'not a directory',
  [codes.P_ENOTEMPTY]: 'directory not empty',
};

export function errorName(code: number): string {
  return Object.entries(codes).find(([, value]) => value === code)?.[0] ?? String(code);
}

/** The UNIX wording of a code, then the particular cause if there is one. */
export function describeError(code: number, detail = ''): string {
  const message = MESSAGES[code] ?? `error ${code}`;
  return detail ? `${message} (${detail})` : message;
}

export class SystemError extends Error {
  constructor(
    readonly code: number,
    readonly detail = '',
  ) {
    super(describeError(code, detail));
  }
}

/** Programs can throw anything, even an object that throws when it is printed. */
export function messageOf(thrown: unknown): string {
  try {
    return String(thrown instanceof Error ? thrown.message : thrown);
  } catch {
    return 'an unprintable value was thrown';
  }
}
