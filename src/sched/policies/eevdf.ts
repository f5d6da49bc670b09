// Earliest eligible virtual deadline first. A task is eligible unless it has had more than its share,
// and its deadline is a slice of its own virtual time away. A sleeper keeps its lag.
// The 1995 paper chooses anew in every tick. Linux, which is `choose=slice`, lets the chosen task finish its slice.

import type { Reason } from '../../events/reason.js';
import { afterEachTick, definePolicy, type Preemption, turnFor } from '../policy.js';
import { EligibleQueue } from '../queues/eligible-queue.js';
import { finishesSlice, hasEarliestEligibleDeadline, hasShorterSlice } from '../reasons/reasons.js';
import { comparable, limited, ONE_TICK, WeightedMean } from '../rules/virtual-time.js';
import { oneOf, quiet, time } from '../settings/settings.js';
import { type Task, type Turn, weightOf } from '../task.js';

interface Entity {
  readonly weight: bigint;
  runtime: bigint;
  deadline: bigint;
  /** The ticks that it must run to reach its deadline. */
  left: number;
}

export const eevdf = definePolicy({
  name: 'eevdf',
  summary: 'earliest eligible virtual deadline first',
  settings: { slice: time(3), choose: quiet(oneOf('tick', 'slice')) },
  usesPriority: true,
  create({ slice, choose }, bus) {
    const bySlice = choose === 'slice';
    const queue = new EligibleQueue(bus);
    const mean = new WeightedMean();
    const entities = new Map<Task, Entity>();
    const lags = new Map<Task, bigint>();
    const entityOf = (task: Task): Entity => entities.get(task) as Entity;
    const sliceOf = (task: Task): number => (bySlice ? (task.slice ?? slice) : slice);
    const virtualSlice = (task: Task, weight: bigint): bigint => (BigInt(sliceOf(task)) * ONE_TICK) / weight;
    /** It lets the screen tell who is eligible. */
    const showTimes = (task: Task, runtime: bigint): void =>
      bus.emit({ type: 'virtual-time', pid: task.pid, runtime: comparable(runtime), mean: comparable(mean.value) });
    /** The mean before any CPU was charged for the tick. */
    let atChoice = { tick: -1, mean: 0 };
    const whyItRuns = ({ task, ticks, displaced }: Turn): Reason => {
      if (atChoice.tick !== bus.tick) atChoice = { tick: bus.tick, mean: comparable(mean.value) };
      if (ticks > 0) return finishesSlice(entityOf(task).left);
      if (displaced) return hasShorterSlice(sliceOf(task), displaced, sliceOf(displaced));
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
    /** A task is a newcomer if it became ready after the tick `weighedAt`. It has one chance to preempt. */
    let weighedAt = -1;
    let pickedAt = -1;
    /** Infinity for a task that is not eligible. */
    const deadlineOf = (task: Task): number => {
      const { runtime, deadline } = entityOf(task);
      return comparable(runtime) <= comparable(mean.value) ? comparable(deadline) : Infinity;
    };
    const byNewcomers: Preemption = {
      isOutranked(runner) {
        const rival = queue.firstEligible(comparable(mean.value));
        if (rival === undefined || rival.readySince <= weighedAt) return false;
        return sliceOf(rival) < sliceOf(runner) && deadlineOf(rival) <= deadlineOf(runner);
      },
      isWorse: (a, b) => (deadlineOf(a) === deadlineOf(b) ? sliceOf(a) > sliceOf(b) : deadlineOf(a) > deadlineOf(b)),
      requeue: enqueue,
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
        entities.set(task, { weight, runtime, deadline: runtime + virtualSlice(task, weight), left: sliceOf(task) });
        mean.add(runtime, weight);
        enqueue(task);
      },
      remove(task) {
        const { runtime, weight } = entityOf(task);
        lags.set(task, limited(mean.value - runtime, 2n * virtualSlice(task, weight)));
        mean.add(runtime, -weight);
        entities.delete(task);
        queue.remove(task);
        showTimes(task, runtime);
      },
      forget: (task) => lags.delete(task),
      pick() {
        pickedAt = bus.tick;
        return turnFor(queue.take(comparable(mean.value)));
      },
      isOver: bySlice ? ({ task }) => entityOf(task).left === sliceOf(task) : afterEachTick,
      preemption: bySlice ? byNewcomers : undefined,
      requeue: enqueue,
      run(turn) {
        const { task, ticks } = turn;
        const reason = whyItRuns(turn);
        const entity = entityOf(task);
        // Whoever came during a switch has its chance after the first tick.
        weighedAt = Math.max(weighedAt, ticks > 0 ? bus.tick : pickedAt);
        if (ticks > 0) showTimes(task, entity.runtime);
        mean.add(entity.runtime, -entity.weight);
        entity.runtime += ONE_TICK / entity.weight;
        mean.add(entity.runtime, entity.weight);
        if (--entity.left === 0) {
          entity.deadline = entity.runtime + virtualSlice(task, entity.weight);
          entity.left = sliceOf(task);
        }
        return reason;
      },
    };
  },
});
