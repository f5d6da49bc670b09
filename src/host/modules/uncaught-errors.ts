// A loaded module can reach past the kernel, with promises, timers and `process`. None of that may end the machine.
import { syncBuiltinESMExports } from 'node:module';
import { printable } from '../../abi/text.js';
import { isOurFault, withPlace } from './error-location.js';

let containing = false;

/** To be called before the first module is imported. */
export function containStrays(): void {
  containing = true;
  for (const name of ['exit', 'abort'] as const) {
    process[name] = () => {
      throw new Error(`process.${name} would end all of PennOS; return from the program, or use yield* s_exit()`);
    };
  }
  process.on('unhandledRejection', (reason) => report('a promise was rejected', reason));
  syncBuiltinESMExports();
}

/** Takes an uncaught exception. Returns false if it is PennOS's own. */
export function reportIfStray(error: unknown): boolean {
  const isStray = containing && !isOurFault(error);
  if (isStray) report('a callback failed', error);
  return isStray;
}

function report(what: string, error: unknown): void {
  console.error(printable(`${what}: ${withPlace(error)}`));
}
