// Stands in for the host's files on a machine that may not use them: every open fails with the given reason.
import { P_EPERM } from '../abi/errors.js';
import type { HostFiles } from '../abi/ports.js';
import { SystemError } from '../abi/system-error.js';

export function noHostFiles(reason: string): HostFiles {
  return {
    open() {
      throw new SystemError(P_EPERM, reason);
    },
  };
}
