// Round robin: the ready jobs take turns on the CPU, each for at most one quantum.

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
    function moveToBack(task: Task): void {
      queue.push(task);
      showFigure(bus, task, quantum);
    }
    return {
      // A job that becomes ready joins the back of the queue.
      add: moveToBack,
      remove: (task) => queue.remove(task),
      // The job at the head runs for one quantum, and then goes to the back.
      pick: () => turnFor(queue.firstWaiting),
      isOver: ({ ticks }) => ticks >= quantum,
      requeue: moveToBack,
      // Textbooks differ on whether that job queues ahead of one that arrives at the same moment.
      requeuesFirst: ties === 'preempted' ? () => true : undefined,

      // The rest is only for the screen.
      display: { queues: ['Ready'], figure: 'quantum left', figureIsTime: true },
      run({ task, ticks }) {
        showFigure(bus, task, quantum - ticks - 1);
        return usesQuantum(ticks + 1, quantum);
      },
    };
  },
});
