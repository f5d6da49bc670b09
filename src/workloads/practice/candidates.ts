// Who is ready, as a worked solution lists them.

import type { EventOf, MachineEvent } from '../../events/events.js';
import type { PolicyInfo } from '../../events/scheduler-events.js';

const MOST_LISTED = 20;

type Place = EventOf<'queued'>;

export class Candidates {
  policy: PolicyInfo | undefined;
  private readonly places = new Map<number, Place>();
  /** By CPU and then by queue, each in the order in which it is listed. A queue that CPUs share is CPU 0's. */
  private readonly lines: Set<number>[][] = [];
  /** Those whom a CPU has taken in this tick. */
  private readonly taken = new Set<number>();

  /** Returns what happened, if a job was sent to the back of a queue. */
  apply(event: MachineEvent): string | undefined {
    if (event.type === 'policy') this.policy = event.policy;
    if (event.type === 'tick') this.taken.clear();
    if (event.type === 'scheduled' || event.type === 'switching') this.taken.add(event.pid);
    if (event.type === 'blocked' || event.type === 'zombie') this.remove(event.pid);
    if (event.type !== 'queued') return undefined;
    const before = this.places.get(event.pid);
    const staysPut = this.policy?.sorted || (before?.queue === event.queue && before.order === event.order);
    const isSentBack = before && !staysPut && (this.places.size > 1 || before.queue !== event.queue);
    const keepsPlace = staysPut && before?.cpu === event.cpu;
    if (!keepsPlace) this.remove(event.pid);
    this.places.set(event.pid, event);
    this.lineOf(event).add(event.pid);
    return isSentBack ? `goes to the back of ${this.nameOf(event.queue) ?? 'the queue'}` : undefined;
  }

  /** Those that a CPU chooses among: head first, or where the policy ranks them, as they became ready. */
  of(cpu: number, describe: (pid: number, queue: string | undefined) => string): string[] {
    const listed: string[] = [];
    for (const [queue, line = []] of this.lines[this.policy?.perCpu ? cpu : 0]?.entries() ?? []) {
      for (const pid of line) {
        if (this.taken.has(pid)) continue;
        if (listed.length === MOST_LISTED) return [...listed, '…'];
        listed.push(describe(pid, this.nameOf(queue)));
      }
    }
    return listed;
  }

  private remove(pid: number): void {
    const place = this.places.get(pid);
    if (place) this.lineOf(place).delete(pid);
    this.places.delete(pid);
  }

  private lineOf({ cpu = 0, queue }: Place): Set<number> {
    this.lines[cpu] ??= [];
    this.lines[cpu][queue] ??= new Set();
    return this.lines[cpu][queue];
  }

  private nameOf(queue: number): string | undefined {
    const names = this.policy?.queues ?? [];
    return names.length > 1 ? names[queue] : undefined;
  }
}
