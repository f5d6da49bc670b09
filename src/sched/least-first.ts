// The skeleton shared by sjf, srtf and priority: the least rank runs, and keeps the CPU against equals.
import type { Bus } from '../events/bus.js';
import { choose, type Policy, showFigure, type Task } from './policy.js';
import { RankedQueue } from './queues/ranked-queue.js';

export interface Rule {
  readonly figure: string;
  readonly preemptive: boolean;
  rankOf(task: Task): number;
  /** `{0}` is the chosen task's rank; in `preempts`, `{1}` is the loser's. */
  readonly reasons: { readonly starts: string; readonly keeps: string; readonly preempts?: string };
  /** Told whenever a task starts or stops waiting. */
  readonly onWait?: (task: Task, waiting: boolean) => void;
}

export function leastFirst(bus: Bus, rule: Rule, queue = new RankedQueue(bus)): Policy {
  const { figure, preemptive, rankOf, reasons, onWait } = rule;
  let running: Task | undefined;
  const add = (task: Task): void => {
    queue.push(task, rankOf(task));
    onWait?.(task, true);
  };
  const remove = (task: Task): void => {
    if (task === running) running = undefined;
    queue.remove(task);
    onWait?.(task, false);
  };
  return {
    display: { queues: ['Ready'], figure },
    add,
    remove,
    pick() {
      const best = queue.first;
      const holder = running;
      if (holder && !(preemptive && best && best.rank < rankOf(holder))) {
        showFigure(bus, holder, rankOf(holder));
        return choose(holder, reasons.keeps, rankOf(holder));
      }
      if (!best) return undefined;
      remove(best.item);
      running = best.item;
      if (!holder) return choose(running, reasons.starts, best.rank);
      add(holder);
      return choose(running, reasons.preempts ?? reasons.starts, best.rank, rankOf(holder));
    },
  };
}
