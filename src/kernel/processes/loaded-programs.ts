// Catches and explains the common mistakes in programs that users write.

import { STDERR_FILENO } from '../../abi/constants.js';
import type { Argv, Main, Program } from '../../abi/syscalls.js';
import { SystemError } from '../../abi/system-error.js';
import { encode, printable } from '../../abi/text.js';
import { type CallCounts, unstartedCalls } from '../../abi/unstarted-calls.js';
import type { Process } from './process.js';

/** Delays the call of `main` to the process's first tick, where the watchdog is watching. */
export function* startLoadedProgram(main: Main, argv: Argv): Program {
  const program: (Partial<Program> & Partial<AsyncIterable<unknown>>) | undefined = main(argv);
  if (program?.[Symbol.asyncIterator])
    throw new TypeError('a program cannot be an async generator: remove the word async');
  if (!program?.[Symbol.iterator])
    throw new TypeError('a program must be a generator function: declare it with function*');
  return yield* program as Generator<never, undefined>;
}

/** Warns of calls made without `yield*`. Such a program may never exit, so a killed one gets the warning too. */
export function warnOfUnstartedCalls(process: Process, tally: CallCounts): void {
  const names = unstartedCalls(tally);
  // Writing to a pipe could block, or end the process a second time.
  if (names.length === 0 || process.descriptors[STDERR_FILENO]?.stream.kind === 'pipe') return;
  printError(process, `${names.join(', ')} did nothing: write yield* before each call`);
}

export function printError(process: Process, message: string): void {
  const line = printable(`${process.argv[0]}: ${message}`);
  try {
    process.descriptors[STDERR_FILENO]?.stream.write(process, encode(`${line}\n`));
  } catch (error) {
    // Standard error may be a file on a full disk, and then the message is dropped.
    if (!(error instanceof SystemError)) throw error;
  }
}
