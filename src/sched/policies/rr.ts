// Round robin: the head of the queue runs for a quantum, then goes to the back.

import { definePolicy, turnFor } from '../policy.js';
import { FifoQueue } from '../queues/fifo-queue.js';
import { usesQuantum } from '../reasons/reasons.js';
import { showFigure } from '../report.js';
import { oneOf, time } from '../settings/settings.js';
import type { Task } from '../task.js';

export const rr = definePolicy({
  name: 'rr',
  summary: 'round robin',
  settings: { quantum: time(2), ties: oneOf('arrival', 'preempted') },
  create({ quantum, ties }, bus) {
    const queue = new FifoQueue(bus);
    const add = (task: Task): void => {
      queue.push(task);
      showFigure(bus, task, quantum);
    };
    return {
      display: { queues: ['Ready'], figure: 'quantum left', figureIsTime: true },
      add,
      remove: (task) => queue.remove(task),
      pick: () => turnFor(queue.firstWaiting),
      isOver: ({ ticks }) => ticks >= quantum,
      requeue: add,
      requeuesFirst: ties === 'preempted' ? () => true : undefined,
      run({ task, ticks }) {
        showFigure(bus, task, quantum - ticks - 1);
        return usesQuantum(ticks + 1, quantum);
      },
    };
  },
});
