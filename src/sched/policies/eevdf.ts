// Earliest eligible virtual deadline first, as in Linux. A task is eligible unless it has had more than its share,
// and its deadline is a slice of its own virtual time away. A sleeper keeps its lag.

import type { Reason } from '../../events/reason.js';
import { afterEachTick, definePolicy, turnFor } from '../policy.js';
import { EligibleQueue } from '../queues/eligible-queue.js';
import type { Ranked } from '../queues/heap.js';
import { RankedQueue } from '../queues/ranked-queue.js';
import { comparing } from '../report.js';
import { time } from '../settings.js';
import type { Task } from '../task.js';
import { UNIT_WEIGHT, weightOf } from '../task.js';
import { comparable, ONE_TICK, WeightedMean } from '../virtual-time.js';

interface Entity {
  readonly weight: bigint;
  runtime: bigint;
  deadline: bigint;
}

export const eevdf = definePolicy({
  name: 'eevdf',
  summary: 'earliest eligible virtual deadline first',
  settings: { slice: time(3) },
  usesPriority: true,
  create({ slice }, bus) {
    const waiting = new EligibleQueue();
    // Only for the screen, where a tick at the default weight counts as one, as under cfs.
    const shown = new RankedQueue(bus);
    const mean = new WeightedMean();
    const entities = new Map<Task, Entity>();
    const lags = new Map<Task, bigint>();
    const entityOf = (task: Task): Entity => entities.get(task) as Entity;
    const sliceAt = (weight: bigint): bigint => (BigInt(slice) * ONE_TICK) / weight;
    const enqueue = (task: Task): void => {
      const { runtime, deadline } = entityOf(task);
      if (!task.hasCpu) waiting.push(task, { runtime: comparable(runtime), deadline: comparable(deadline) });
      shown.push(task, comparable(deadline) * UNIT_WEIGHT);
    };
    return {
      display: { queues: ['Ready'], figure: 'deadline', figureIsTime: true, sorted: 'up', proportional: true },
      add(task) {
        const weight = BigInt(weightOf(task));
        // Joining pulls the mean towards the task, so it starts further out.
        const lag = mean.weight === 0n ? 0n : ((lags.get(task) ?? 0n) * (mean.weight + weight)) / mean.weight;
        const runtime = mean.value - lag;
        entities.set(task, { weight, runtime, deadline: runtime + sliceAt(weight) });
        mean.add(runtime, weight);
        enqueue(task);
      },
      remove(task) {
        const { runtime, weight } = entityOf(task);
        const [lag, limit] = [mean.value - runtime, 2n * sliceAt(weight)];
        lags.set(task, lag > limit ? limit : lag < -limit ? -limit : lag);
        mean.add(runtime, -weight);
        entities.delete(task);
        waiting.remove(task);
        shown.remove(task);
      },
      forget: (task) => lags.delete(task),
      pick() {
        const task = waiting.first(comparable(mean.value));
        if (task) waiting.remove(task);
        return turnFor(task);
      },
      isOver: afterEachTick,
      requeue: enqueue,
      run({ task }) {
        const entity = entityOf(task);
        const reason = explain(shown.placeOf(task)?.rank ?? 0, shown.firstWaiting);
        mean.add(entity.runtime, -entity.weight);
        entity.runtime += ONE_TICK / entity.weight;
        mean.add(entity.runtime, entity.weight);
        if (comparable(entity.runtime) >= comparable(entity.deadline))
          entity.deadline = entity.runtime + sliceAt(entity.weight);
        return reason;
      },
    };
  },
});

const isEarliest = comparing('{who} has the earliest deadline, {t0}.', 'has {tf}');

function explain(deadline: number, rival: Ranked<Task> | undefined): Reason {
  if (!rival || rival.rank >= deadline) return isEarliest(rival, deadline);
  const template = '{who} has the earliest eligible deadline, {t0}. {rival} has {t1}, but is ahead of its share.';
  return { template, values: [deadline, rival.rank], rival: rival.item.pid };
}
