// Rebuilds the ready queues from events, so that a worked solution can list the candidates for each decision.

import type { EventOf, MachineEvent } from '../../events/events.js';
import type { PolicyInfo } from '../../events/scheduler-events.js';

const MOST_LISTED = 20;

export class Candidates {
  policy: PolicyInfo | undefined;
  private readonly lastQueued = new Map<number, EventOf<'queued'>>();
  /** The PIDs in each queue, indexed by CPU and then by queue. A shared queue is stored under CPU 0. */
  private readonly queues: Set<number>[][] = [];
  /** The jobs that have been given a CPU in this tick. */
  private readonly dispatched = new Set<number>();

  /** Updates the queues. If the event sent a job to the back of a queue, it returns a phrase that says so. */
  apply(event: MachineEvent): string | undefined {
    if (event.type === 'policy') this.policy = event.policy;
    if (event.type === 'tick') this.dispatched.clear();
    if (event.type === 'scheduled' || event.type === 'switching') this.dispatched.add(event.pid);
    if (event.type === 'blocked' || event.type === 'zombie') this.remove(event.pid);
    if (event.type !== 'queued') return undefined;
    const before = this.lastQueued.get(event.pid);
    const isUnmoved = this.policy?.sorted || (before?.queue === event.queue && before.order === event.order);
    const isSentBack = before && !isUnmoved && (this.lastQueued.size > 1 || before.queue !== event.queue);
    const keepsPlace = isUnmoved && before?.cpu === event.cpu;
    if (!keepsPlace) this.remove(event.pid);
    this.lastQueued.set(event.pid, event);
    this.queueOf(event).add(event.pid);
    return isSentBack ? `goes to the back of ${this.queueName(event.queue) ?? 'the queue'}` : undefined;
  }

  /** Lists the jobs that a CPU can choose, head first. Under a policy that sorts, they are in order of becoming ready. */
  of(cpu: number, describe: (pid: number, queue: string | undefined) => string): string[] {
    const listed: string[] = [];
    for (const [queue, pids = []] of this.queues[this.policy?.perCpu ? cpu : 0]?.entries() ?? []) {
      for (const pid of pids) {
        if (this.dispatched.has(pid)) continue;
        if (listed.length === MOST_LISTED) return [...listed, '…'];
        listed.push(describe(pid, this.queueName(queue)));
      }
    }
    return listed;
  }

  private remove(pid: number): void {
    const queued = this.lastQueued.get(pid);
    if (queued) this.queueOf(queued).delete(pid);
    this.lastQueued.delete(pid);
  }

  private queueOf({ cpu = 0, queue }: EventOf<'queued'>): Set<number> {
    this.queues[cpu] ??= [];
    this.queues[cpu][queue] ??= new Set();
    return this.queues[cpu][queue];
  }

  private queueName(queue: number): string | undefined {
    const names = this.policy?.queues ?? [];
    return names.length > 1 ? names[queue] : undefined;
  }
}
