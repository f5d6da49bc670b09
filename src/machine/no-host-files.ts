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
