// Earliest eligible virtual deadline first. A task's lag is the mean virtual runtime less its own, and is kept while it
// sleeps. It is eligible unless its lag is negative. Its deadline is one slice of virtual time away. The 1995 paper
// chooses again in every tick. Linux (`choose=slice`) lets the chosen task finish its slice.

import type { Reason } from '../../events/reason.js';
import { afterEachTick, definePolicy, type Preemption, turnFor } from '../policy.js';
import { EligibleQueue } from '../queues/eligible-queue.js';
import { finishesSlice, hasEarliestEligibleDeadline, hasShorterSlice } from '../reasons/reasons.js';
import { clamp, comparable, ONE_TICK, WeightedMean } from '../rules/virtual-time.js';
import { oneOf, quiet, time } from '../settings/settings.js';
import { type Task, type Turn, weightOf } from '../task.js';

interface TaskState {
  readonly weight: bigint;
  runtime: bigint;
  deadline: bigint;
  /** The ticks that the task must still run to reach its deadline. */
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
    const states = new Map<Task, TaskState>();
    const lags = new Map<Task, bigint>();
    const stateOf = (task: Task): TaskState => states.get(task) as TaskState;
    const sliceOf = (task: Task): number => (bySlice ? (task.slice ?? slice) : slice);
    const virtualSlice = (task: Task, weight: bigint): bigint => (BigInt(sliceOf(task)) * ONE_TICK) / weight;
    const showTimes = (task: Task, runtime: bigint): void =>
      bus.emit({ type: 'virtual-time', pid: task.pid, runtime: comparable(runtime), mean: comparable(mean.value) });
    /** The mean as it was before any CPU was charged for this tick. */
    let atChoice = { tick: -1, mean: 0 };
    const whyItRuns = ({ task, ticks, displaced }: Turn): Reason => {
      if (atChoice.tick !== bus.tick) atChoice = { tick: bus.tick, mean: comparable(mean.value) };
      if (ticks > 0) return finishesSlice(stateOf(task).left);
      if (displaced) return hasShorterSlice(sliceOf(task), displaced, sliceOf(displaced));
      const { shown } = queue;
      const next = queue.firstEligible(atChoice.mean);
      return hasEarliestEligibleDeadline(task, shown.placeOf(task)?.rank ?? 0, {
        isEligible: comparable(stateOf(task).runtime) <= atChoice.mean,
        earliest: shown.firstWaiting,
        earliestEligible: next && shown.placeOf(next),
      });
    };
    const enqueue = (task: Task): void => {
      const { runtime, deadline } = stateOf(task);
      queue.push(task, { runtime: comparable(runtime), deadline: comparable(deadline) });
      showTimes(task, runtime);
    };
    /** A task gets one chance to preempt, so only one that became ready after this tick may do so. */
    let preemptionCheckedAt = -1;
    let pickedAt = -1;
    const eligibleDeadlineOf = (task: Task): number => {
      const { runtime, deadline } = stateOf(task);
      return comparable(runtime) <= comparable(mean.value) ? comparable(deadline) : Infinity;
    };
    const wakeUpPreemption: Preemption = {
      isOutranked(running) {
        const rival = queue.firstEligible(comparable(mean.value));
        if (rival === undefined || rival.readySince <= preemptionCheckedAt) return false;
        return sliceOf(rival) < sliceOf(running) && eligibleDeadlineOf(rival) <= eligibleDeadlineOf(running);
      },
      isWorse: (a, b) =>
        eligibleDeadlineOf(a) === eligibleDeadlineOf(b)
          ? sliceOf(a) > sliceOf(b)
          : eligibleDeadlineOf(a) > eligibleDeadlineOf(b),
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
        // Adding the task moves the mean towards it, so its lag is scaled up to make up for that.
        const lag = mean.weight === 0n ? 0n : ((lags.get(task) ?? 0n) * (mean.weight + weight)) / mean.weight;
        const runtime = mean.value - lag;
        states.set(task, { weight, runtime, deadline: runtime + virtualSlice(task, weight), left: sliceOf(task) });
        mean.add(runtime, weight);
        enqueue(task);
      },
      remove(task) {
        const { runtime, weight } = stateOf(task);
        lags.set(task, clamp(mean.value - runtime, 2n * virtualSlice(task, weight)));
        mean.add(runtime, -weight);
        states.delete(task);
        queue.remove(task);
        showTimes(task, runtime);
      },
      forget: (task) => lags.delete(task),
      pick() {
        pickedAt = bus.tick;
        return turnFor(queue.take(comparable(mean.value)));
      },
      isOver: bySlice ? ({ task }) => stateOf(task).left === sliceOf(task) : afterEachTick,
      preemption: bySlice ? wakeUpPreemption : undefined,
      requeue: enqueue,
      run(turn) {
        const { task, ticks } = turn;
        const reason = whyItRuns(turn);
        const state = stateOf(task);
        // A task that became ready during a context switch gets its chance to preempt after the first tick.
        preemptionCheckedAt = Math.max(preemptionCheckedAt, ticks > 0 ? bus.tick : pickedAt);
        if (ticks > 0) showTimes(task, state.runtime);
        mean.add(state.runtime, -state.weight);
        state.runtime += ONE_TICK / state.weight;
        mean.add(state.runtime, state.weight);
        if (--state.left === 0) {
          state.deadline = state.runtime + virtualSlice(task, state.weight);
          state.left = sliceOf(task);
        }
        return reason;
      },
    };
  },
});
