// The view model of the locks and semaphores in use. Their waiters are recorded in the process table instead.
import type { Protocol } from '../../../abi/locks.js';
import type { MachineEvent } from '../../../events/events.js';
import type { ViewModel } from '../../history/view-model.js';

export interface LockRecord {
  readonly name: string;
  readonly holder?: number;
  /** Only a semaphore has a count. */
  readonly count?: number;
}

export class LocksView implements ViewModel {
  protocol: Protocol = 'plain';
  readonly all = new Map<string, LockRecord>();

  apply(event: MachineEvent): void {
    switch (event.type) {
      case 'booted':
        this.all.clear();
        this.protocol = 'plain';
        break;
      case 'protocol':
        this.protocol = event.protocol;
        break;
      case 'lock':
        this.all.set(event.name, { name: event.name, count: event.count });
        break;
      case 'locked':
        this.all.set(event.name, { name: event.name, holder: event.pid });
        break;
      case 'unlocked':
        this.all.set(event.name, { name: event.name });
        break;
      case 'lock-unused':
        this.all.delete(event.name);
    }
  }
}
