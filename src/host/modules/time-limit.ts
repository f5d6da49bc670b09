// Cuts off a step that runs for too long, and says where a step that throws went wrong.
// Node's own time limit starts a thread for each step, so once steps are many, one sentry watches them all.
import { createContext, Script } from 'node:vm';
import type { TimeLimit } from '../../abi/ports.js';
import { withPlace } from './error-location.js';
import { Sentry } from './watchdog-thread.js';

const STEPS_BEFORE_SENTRY = 200;

let sandbox: { script: Script; context: { step?: () => unknown } } | undefined;
let stepsAlone = 0;
let sentry: Sentry | undefined;

export const timeLimit: TimeLimit = {
  run(step, ms) {
    try {
      return sentry?.onDuty ? sentry.run(step, ms) : runAlone(step, ms);
    } catch (error) {
      throw new Error(withPlace(error));
    }
  },
  batch: (ticks) => (sentry ? sentry.batch(ticks) : ticks()),
};

function runAlone<Result>(step: () => Result, ms: number): { result: Result } | undefined {
  if (++stepsAlone === STEPS_BEFORE_SENTRY) sentry = Sentry.post();
  sandbox ??= { script: new Script('step()'), context: createContext({}) };
  sandbox.context.step = step;
  try {
    return { result: sandbox.script.runInContext(sandbox.context, { timeout: ms, displayErrors: false }) };
  } catch (error) {
    if ((Object(error) as NodeJS.ErrnoException).code === 'ERR_SCRIPT_EXECUTION_TIMEOUT') return undefined;
    throw error;
  }
}
