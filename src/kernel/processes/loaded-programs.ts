// Programs from outside the product: their mistakes are caught here, and named.

import { STDERR_FILENO } from '../../abi/constants.js';
import type { Argv, Main, Program } from '../../abi/syscalls.js';
import { SystemError } from '../../abi/system-error.js';
import { encode, printable } from '../../abi/text.js';
import { type Tally, unstartedIn } from '../../abi/unstarted-calls.js';
import type { Process } from './process.js';

/** Delays the call of `main` to the process's first tick, where the watchdog is watching. */
export function* checked(main: Main, argv: Argv): Program {
  const program: (Partial<Program> & Partial<AsyncIterable<unknown>>) | undefined = main(argv);
  if (program?.[Symbol.asyncIterator])
    throw new TypeError('a program cannot be an async generator: remove the word async');
  if (!program?.[Symbol.iterator])
    throw new TypeError('a program must be a generator function: declare it with function*');
  return yield* program as Generator<never, undefined>;
}

/** A program that has dropped a call may run for ever, so this is said however it ends. */
export function warnOfUnstartedCalls(process: Process, tally: Tally): void {
  const names = unstartedIn(tally);
  // A pipe could block, or end the process a second time.
  if (names.length === 0 || process.descriptors[STDERR_FILENO]?.stream.kind === 'pipe') return;
  tell(process, `${names.join(', ')} did nothing: write yield* before each call`);
}

/** Writes a line on the process's standard error. */
export function tell(process: Process, message: string): void {
  try {
    process.descriptors[STDERR_FILENO]?.stream.write(
      process,
      encode(`${printable(`${process.argv[0]}: ${message}`)}\n`),
    );
  } catch (error) {
    // Its standard error may be a file on a full disk.
    if (!(error instanceof SystemError)) throw error;
  }
}
