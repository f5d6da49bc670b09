// The PennOS policy gives three round-robin queues, one for each priority, the ticks in the ratio 9:6:4. The "wheel" is
// a repeating list of 19 slots, each naming the queue to serve. A slot whose queue is empty is skipped.

import type { Reason } from '../../events/reason.js';
import { afterEachTick, definePolicy, turnFor } from '../policy.js';
import { FifoQueue } from '../queues/fifo-queue.js';
import { wheelPointsAt } from '../reasons/reasons.js';
import type { Task } from '../task.js';

const WHEEL = [0, 1, 0, 2, 0, 1, 0, 2, 0, 1, 0, 1, 0, 2, 0, 1, 0, 2, 1];
const REASONS = WHEEL.map(wheelPointsAt);

export const pennos = definePolicy({
  name: 'pennos',
  summary: 'three round-robin queues, shared 9:6:4',
  settings: {},
  noExpressLane: true,
  usesPriority: true,
  create(_, bus) {
    const queues = [0, 1, 2].map((number) => new FifoQueue(bus, number));
    const add = (task: Task): void => queues[Math.min(task.priority, 2)]?.push(task);
    const wheel = WHEEL.map((number) => queues[number] as FifoQueue);
    let next = 0;
    return {
      display: { queues: ['Q0', 'Q1', 'Q2'], wheel: WHEEL },
      add,
      remove(task) {
        for (const queue of queues) queue.remove(task);
      },
      pick() {
        for (let turned = 0; turned < wheel.length; turned++) {
          const slot = next;
          next = slot + 1 < wheel.length ? slot + 1 : 0;
          const task = wheel[slot]?.firstWaiting;
          if (task !== undefined) return turnFor(task, slot);
        }
        return undefined;
      },
      isOver: afterEachTick,
      requeue: add,
      run: ({ slot = 0 }) => REASONS[slot] as Reason,
    };
  },
});
