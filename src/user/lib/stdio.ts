// Helps programs to print lines, report errors and read input, on top of s_write and s_read.
import { STDERR_FILENO, STDOUT_FILENO } from '../../abi/constants.js';
import type { Argv, Call } from '../../abi/syscalls.js';
import { describeError } from '../../abi/system-error.js';
import { printable } from '../../abi/text.js';
import { lastError, s_read, s_write } from './calls.js';

export const FAILURE = 1;
const READ_BYTES = 4096;

/** Prints one line on standard error. Returns an exit code, so that a program can `return yield*` it. */
export function* printError(message: string): Call<number> {
  yield* s_write(STDERR_FILENO, `${printable(message)}\n`);
  return FAILURE;
}

/** Prints `prefix: ` and the wording of P_ERRNO on standard error. Returns 1, as an exit code. */
export function* u_perror(prefix = ''): Call<number> {
  const { code, detail } = yield* lastError();
  return yield* printError(`${prefix ? `${prefix}: ` : ''}${describeError(code, detail)}`);
}

/** Prints lines for the command named `caller`, and says so if that fails. Returns an exit code. */
export function* printLines(caller: string, lines: readonly string[], fd = STDOUT_FILENO): Call<number> {
  const written = yield* s_write(fd, lines.map((line) => `${line}\n`).join(''));
  return written < 0 ? yield* u_perror(caller) : 0;
}

/** Calls `use` with each piece of the input until it ends or `use` returns false. Returns -1 if a read fails. */
export function* readEach(fd: number, use: (bytes: Uint8Array) => boolean): Call<number> {
  const buffer = new Uint8Array(READ_BYTES);
  for (;;) {
    const count = yield* s_read(fd, buffer.length, buffer);
    if (count <= 0) return count;
    if (!use(buffer.slice(0, count))) return 0;
  }
}

/** Calls `act` for every name, and prints an error for each call that fails. Returns an exit code. */
export function* forEachName(caller: string, names: Argv, act: (name: string) => Call<number>): Call<number> {
  let code = 0;
  for (const name of names) if ((yield* act(name)) < 0) code = yield* u_perror(`${caller}: ${name}`);
  return code;
}

export function parseWhole(text: string | undefined): number | undefined {
  return text !== undefined && /^\d{1,15}$/.test(text) ? Number(text) : undefined;
}
