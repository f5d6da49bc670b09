// Lottery: every tick one ticket is drawn, and its holder runs.

import { afterEachTick, definePolicy, turnFor } from '../policy.js';
import { FifoQueue } from '../queues/fifo-queue.js';
import { LotteryTickets } from '../queues/lottery-tickets.js';
import { heldTheTicket } from '../reasons/reasons.js';
import { showFigure } from '../report.js';
import { seededRandom } from '../rules/random.js';
import { whole } from '../settings/settings.js';
import { weightOf } from '../task.js';

export const lottery = definePolicy({
  name: 'lottery',
  summary: 'a random draw, in proportion to tickets',
  settings: { seed: whole(1, 0, 2 ** 32 - 1) },
  usesPriority: true,
  create({ seed }, bus) {
    const random = seededRandom(seed);
    const pool = new LotteryTickets();

    // The draw ignores order; the queue is what the screen shows.
    const queue = new FifoQueue(bus);
    return {
      display: { queues: ['Ready'], figure: 'tickets', proportional: true },
      add(task) {
        queue.push(task);
        pool.add(task, weightOf(task));
        showFigure(bus, task, weightOf(task));
      },
      remove(task) {
        queue.remove(task);
        pool.remove(task);
      },
      pick() {
        const tickets = pool.prepareDraw();
        return tickets === 0 ? undefined : turnFor(pool.draw(Math.floor(random() * tickets)));
      },
      isOver: afterEachTick,
      requeue: (task) => pool.putBack(task),
      run({ task }) {
        const { ticket, among } = pool.drawOf(task);
        return heldTheTicket(ticket, among, weightOf(task));
      },
    };
  },
});
