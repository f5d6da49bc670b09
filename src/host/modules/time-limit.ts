// Stops a user's code that runs for too long without a system call. One such stretch of code is called a step. Node's
// own timeout starts a thread for each step, so after many steps a single watchdog thread takes over.
import { createContext, Script } from 'node:vm';
import type { TimeLimit } from '../../abi/ports.js';
import { messageWithLocation } from './error-location.js';
import { WatchdogThread } from './watchdog-thread.js';

const STEPS_BEFORE_THREAD = 200;

let sandbox: { script: Script; context: { step?: () => unknown } } | undefined;
let stepsWithoutThread = 0;
let watchdogThread: WatchdogThread | undefined;

export const timeLimit: TimeLimit = {
  run(step, ms) {
    try {
      return watchdogThread?.canWatchStep ? watchdogThread.run(step, ms) : runWithNodeTimeout(step, ms);
    } catch (error) {
      throw new Error(messageWithLocation(error));
    }
  },
  batch: (ticks) => (watchdogThread ? watchdogThread.batch(ticks) : ticks()),
};

function runWithNodeTimeout<Result>(step: () => Result, ms: number): { result: Result } | undefined {
  if (++stepsWithoutThread === STEPS_BEFORE_THREAD) watchdogThread = WatchdogThread.start();
  sandbox ??= { script: new Script('step()'), context: createContext({}) };
  sandbox.context.step = step;
  try {
    return { result: sandbox.script.runInContext(sandbox.context, { timeout: ms, displayErrors: false }) };
  } catch (error) {
    if ((Object(error) as NodeJS.ErrnoException).code === 'ERR_SCRIPT_EXECUTION_TIMEOUT') return undefined;
    throw error;
  }
}
