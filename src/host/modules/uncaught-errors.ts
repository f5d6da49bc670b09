// Keeps a user's module from ending PennOS with `process.exit`, a rejected promise or a timer that throws.
import { syncBuiltinESMExports } from 'node:module';
import { printable } from '../../abi/text.js';
import { isPennosError, messageWithLocation } from './error-location.js';

let hasLoadedModules = false;

/** Call this before the first module is imported. */
export function containModuleErrors(): void {
  hasLoadedModules = true;
  for (const name of ['exit', 'abort'] as const) {
    process[name] = () => {
      throw new Error(`process.${name} would end all of PennOS; return from the program, or use yield* s_exit()`);
    };
  }
  process.on('unhandledRejection', (reason) => report('a promise was rejected', reason));
  syncBuiltinESMExports();
}

/** Prints an uncaught exception and returns true if it came from a user's module. Otherwise returns false. */
export function reportIfFromModule(error: unknown): boolean {
  const isFromModule = hasLoadedModules && !isPennosError(error);
  if (isFromModule) report('a callback failed', error);
  return isFromModule;
}

function report(what: string, error: unknown): void {
  console.error(printable(`${what}: ${messageWithLocation(error)}`));
}
