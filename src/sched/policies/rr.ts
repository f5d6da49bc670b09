// Round robin: the head of the queue runs for a quantum, then goes to the back.

import { choose, definePolicy, showFigure, type Task } from '../policy.js';
import { FifoQueue } from '../queues/fifo-queue.js';
import { oneOf, whole } from '../settings.js';

export const rr = definePolicy({
  name: 'rr',
  summary: 'round robin',
  settings: { quantum: whole(2, 1), ties: oneOf('arrival', 'preempted') },
  create({ quantum, ties }, bus) {
    const queue = new FifoQueue(bus);
    let used = 0;
    const add = (task: Task): void => {
      queue.push(task);
      showFigure(bus, task, quantum);
    };
    const rotateIfSpent = (): void => {
      if (used < quantum || !queue.head) return;
      used = 0;
      add(queue.head);
    };
    return {
      display: { queues: ['Ready'], figure: 'quantum left' },
      add,
      remove(task) {
        if (task === queue.head) used = 0;
        queue.remove(task);
      },
      // Rotating before or after a tick's arrivals is all that `ties` decides.
      advance: ties === 'preempted' ? rotateIfSpent : undefined,
      pick() {
        rotateIfSpent();
        if (!queue.head) return undefined;
        showFigure(bus, queue.head, quantum - ++used);
        return choose(
          queue.head,
          '{who} is at the head of the queue, in tick {0} of its quantum of {1}.',
          used,
          quantum,
        );
      },
    };
  },
});
