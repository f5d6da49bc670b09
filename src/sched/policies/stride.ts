// Stride scheduling: the task with the lowest pass runs, and its pass grows by a stride, 10,000 / its tickets.
import { afterEachTick, definePolicy, turnFor } from '../policy.js';
import { RankedQueue, rounded } from '../queues/ranked-queue.js';
import { hadLowestPass } from '../reasons/reasons.js';
import { type Task, weightOf } from '../task.js';

const STRIDE_OF_ONE_TICKET = 10_000;

export const stride = definePolicy({
  name: 'stride',
  summary: 'lowest pass first, in proportion to tickets',
  settings: {},
  usesPriority: true,
  create(_, bus) {
    const queue = new RankedQueue(bus);
    const passes = new Map<Task, number>();
    let lastLowest = 0;
    const enqueue = (task: Task, pass: number): void => {
      passes.set(task, pass);
      queue.push(task, pass);
    };
    return {
      display: { queues: ['Ready'], figure: 'pass', sorted: 'up', proportional: true },
      // A task joins at no less than the lowest pass. Otherwise it would keep the CPU until it had caught up.
      add: (task) => enqueue(task, Math.max(passes.get(task) ?? 0, queue.first?.rank ?? lastLowest)),
      remove: (task) => queue.remove(task),
      forget: (task) => passes.delete(task),
      pick: () => turnFor(queue.firstWaiting?.item),
      isOver: afterEachTick,
      run({ task }) {
        const step = STRIDE_OF_ONE_TICKET / weightOf(task);
        lastLowest = passes.get(task) ?? 0;
        enqueue(task, lastLowest + step);
        return hadLowestPass(task, rounded(lastLowest), queue.firstWaiting, lastLowest, step);
      },
    };
  },
});
