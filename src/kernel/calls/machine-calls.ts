// Implements the system calls that act on the whole machine, and those that read and set P_ERRNO.
import { P_EINVAL } from '../../abi/errors.js';
import { SystemError } from '../../abi/system-error.js';
import { listPolicies, SpecError } from '../../sched/settings/spec.js';
import { checkInteger, checkString, type Handlers } from './handlers.js';

export const machineCalls = {
  get_policy: ({ scheduler, options }) => ({
    current: scheduler.configuration.spec.text,
    choices: listPolicies(options.policies),
  }),

  set_policy(kernel, _, spec) {
    try {
      kernel.switchPolicy(checkString(spec, 'the spec'));
      return 0;
    } catch (error) {
      throw error instanceof SpecError ? new SystemError(P_EINVAL, error.message) : error;
    }
  },

  shutdown(kernel, by) {
    kernel.haltRequest = { cause: 'shutdown', by };
    return 0;
  },

  power_cut(kernel, by) {
    kernel.haltRequest = { cause: 'crash', by };
    return 0;
  },

  errno: (_, process) => ({ code: process.errno, detail: process.errorDetail }),

  /** Fails on purpose, for calls such as `s_cp` that are made of other calls. */
  set_errno(_kernel, _process, code, detail) {
    throw new SystemError(checkInteger(code, 'the code'), checkString(detail, 'the detail'));
  },
} satisfies Partial<Handlers>;
