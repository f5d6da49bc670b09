// Earliest eligible virtual deadline first, as in Linux. A task is eligible unless it has had more than its share,
// and its deadline is a slice of its own virtual time away. A sleeper keeps its lag.

import type { Reason } from '../../events/reason.js';
import { afterEachTick, definePolicy, turnFor } from '../policy.js';
import { EligibleQueue } from '../queues/eligible-queue.js';
import { hasEarliestEligibleDeadline } from '../reasons.js';
import { time } from '../settings.js';
import type { Task } from '../task.js';
import { weightOf } from '../task.js';
import { comparable, limited, ONE_TICK, WeightedMean } from '../virtual-time.js';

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
    const queue = new EligibleQueue(bus);
    const mean = new WeightedMean();
    const entities = new Map<Task, Entity>();
    const lags = new Map<Task, bigint>();
    const entityOf = (task: Task): Entity => entities.get(task) as Entity;
    const sliceAt = (weight: bigint): bigint => (BigInt(slice) * ONE_TICK) / weight;
    /** It lets the screen tell who is eligible. */
    const showTimes = (task: Task, runtime: bigint): void =>
      bus.emit({ type: 'virtual-time', pid: task.pid, runtime: comparable(runtime), mean: comparable(mean.value) });
    /** The mean before any CPU was charged for the tick. */
    let atChoice = { tick: -1, mean: 0 };
    const whyItRuns = (task: Task): Reason => {
      if (atChoice.tick !== bus.tick) atChoice = { tick: bus.tick, mean: comparable(mean.value) };
      const { shown } = queue;
      const next = queue.firstEligible(atChoice.mean);
      return hasEarliestEligibleDeadline(task, shown.placeOf(task)?.rank ?? 0, {
        isEligible: comparable(entityOf(task).runtime) <= atChoice.mean,
        earliest: shown.firstWaiting,
        earliestEligible: next && shown.placeOf(next),
      });
    };
    const enqueue = (task: Task): void => {
      const { runtime, deadline } = entityOf(task);
      queue.push(task, { runtime: comparable(runtime), deadline: comparable(deadline) });
      showTimes(task, runtime);
    };
    return {
      display: {
        queues: ['Ready'],
        figure: 'deadline',
        figureIsTime: true,
        sorted: 'up',
        proportional: true,
        hasEligibility: true,
      },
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
        lags.set(task, limited(mean.value - runtime, 2n * sliceAt(weight)));
        mean.add(runtime, -weight);
        entities.delete(task);
        queue.remove(task);
        showTimes(task, runtime);
      },
      forget: (task) => lags.delete(task),
      pick: () => turnFor(queue.take(comparable(mean.value))),
      isOver: afterEachTick,
      requeue: enqueue,
      run({ task }) {
        const reason = whyItRuns(task);
        const entity = entityOf(task);
        mean.add(entity.runtime, -entity.weight);
        entity.runtime += ONE_TICK / entity.weight;
        mean.add(entity.runtime, entity.weight);
        const hasReachedDeadline = comparable(entity.runtime) >= comparable(entity.deadline);
        if (hasReachedDeadline) entity.deadline = entity.runtime + sliceAt(entity.weight);
        return reason;
      },
    };
  },
});
