// Cuts off code that runs for too long.
import { createContext, Script } from 'node:vm';
import type { TimeLimit } from '../../abi/ports.js';

let sandbox: { script: Script; context: { step?: () => unknown } } | undefined;

export const timeLimit: TimeLimit = (step, ms) => {
  sandbox ??= { script: new Script('step()'), context: createContext({}) };
  sandbox.context.step = step;
  try {
    return { result: sandbox.script.runInContext(sandbox.context, { timeout: ms }) };
  } catch (error) {
    if ((Object(error) as NodeJS.ErrnoException).code === 'ERR_SCRIPT_EXECUTION_TIMEOUT') return undefined;
    throw error;
  }
};
