// Who is ready, as a worked solution lists them.

import type { EventOf, MachineEvent } from '../../events/events.js';
import type { PolicyInfo } from '../../events/scheduler-events.js';

const MOST_LISTED = 20;

type Place = EventOf<'queued'>;

export class Candidates {
  policy: PolicyInfo | undefined;
  private readonly places = new Map<number, Place>();
  /** Those whom a CPU has taken in this tick. */
  private readonly taken = new Set<number>();

  /** Returns what happened, if a job was sent to the back of a queue. */
  apply(event: MachineEvent): string | undefined {
    if (event.type === 'policy') this.policy = event.policy;
    if (event.type === 'tick') this.taken.clear();
    if (event.type === 'scheduled' || event.type === 'switching') this.taken.add(event.pid);
    if (event.type === 'blocked' || event.type === 'zombie') this.places.delete(event.pid);
    if (event.type !== 'queued') return undefined;
    const before = this.places.get(event.pid);
    const isSentBack = before && !this.policy?.sorted && (this.places.size > 1 || before.queue !== event.queue);
    this.places.set(event.pid, event);
    return isSentBack ? `goes to the back of ${this.nameOf(event) ?? 'the queue'}` : undefined;
  }

  /** Those that a CPU chooses among: head first, or where the policy ranks them, as they became ready. */
  of(cpu: number, describe: (pid: number, queue: string | undefined) => string): string[] {
    const own = [...this.places.values()].filter((place) => (place.cpu ?? cpu) === cpu && !this.taken.has(place.pid));
    if (!this.policy?.sorted) own.sort((a, b) => a.queue - b.queue || a.order - b.order);
    const listed = own.slice(0, MOST_LISTED).map((place) => describe(place.pid, this.nameOf(place)));
    return own.length > MOST_LISTED ? [...listed, '…'] : listed;
  }

  private nameOf({ queue }: Place): string | undefined {
    const names = this.policy?.queues ?? [];
    return names.length > 1 ? names[queue] : undefined;
  }
}
