// Adds aging to a priority policy: after each `period` of waiting, a task's priority improves by one, until it runs.
import type { Policy } from '../policy.js';
import { Heap } from '../queues/heap.js';
import type { RankedQueue } from '../queues/ranked-queue.js';
import type { Reporter } from '../report.js';
import type { Task } from '../task.js';

export function withAging(policy: Policy, queue: RankedQueue, period: number, bus: Reporter): Policy {
  const nextLift = new Heap<Task>();
  const add = (task: Task): void => {
    policy.add(task);
    if ((queue.placeOf(task)?.rank ?? 0) > 0 && !task.hasCpu) nextLift.put(task, bus.tick + period, task.pid);
  };
  return {
    ...policy,
    add,
    preemption: policy.preemption && { ...policy.preemption, requeue: add },
    remove(task) {
      policy.remove(task);
      nextLift.remove(task);
    },
    pick(last) {
      const turn = policy.pick(last);
      if (turn) nextLift.remove(turn.task);
      return turn;
    },
    advance() {
      for (let due = nextLift.first; due && due.rank <= bus.tick; due = nextLift.first) {
        if (queue.lift(due.item) > 0) nextLift.put(due.item, due.rank + period, due.order);
        else nextLift.remove(due.item);
      }
    },
  };
}
