// Works out the schedule of the problem in the editor. Long work goes on between frames, so that keys never wait for it.

import type { Plot } from '../../charts/plot.js';
import type { Timers } from '../../machine/clock.js';
import type { Draft } from '../../workloads/editing/draft.js';
import { type Fault, type Solution, type SolveOptions, solve, sweep } from '../../workloads/editing/solve.js';
import { LongWork } from '../playback/long-work.js';

/** The work for a key may hold up its frame for this long. */
const FIRST_SLICE_MS = 25;
/** A table with more jobs than this is solved only after a pause in the typing. */
const MOST_JOBS_AT_ONCE = 200;
const PAUSE_MS = 200;

export class Answers {
  /** The solution of the last draft that had no fault. */
  solution: Solution | undefined;
  /** The solution from before the latest change, whose figures are shown beside the new ones. */
  previous: Solution | undefined;
  fault: Fault | undefined;
  plot: Plot | undefined;
  private readonly work: LongWork;
  private cancelPause: (() => void) | undefined;
  /** This waits for the work that is under way. */
  private afterWork: (() => void) | undefined;

  constructor(
    private readonly timers: Timers,
    private readonly options: () => SolveOptions,
    private readonly onProgress: () => void,
    private readonly maxBlockingMs = FIRST_SLICE_MS,
  ) {
    this.work = new LongWork(timers, onProgress, maxBlockingMs);
  }

  /** From 0 to 1 while work is under way. */
  get progress(): number | undefined {
    return this.cancelPause ? 0 : this.work.current?.done;
  }

  beforeChange(): void {
    this.previous = this.solution;
  }

  /** The schedule of one table must not stand under another, and nothing is compared with it. */
  beforeAnotherTable(): void {
    this.solution = undefined;
  }

  solve(draft: Draft): void {
    this.cancel();
    const start = (): void =>
      this.run(solve(draft, this.options()), (result) => {
        this.fault = 'cause' in result ? result : undefined;
        if (!('cause' in result)) this.solution = result;
      });
    if (draft.rows.length <= MOST_JOBS_AT_ONCE || this.maxBlockingMs === Infinity) start();
    else {
      this.cancelPause = this.timers.runAfter(PAUSE_MS, () => {
        this.cancelPause = undefined;
        start();
        this.onProgress();
      });
    }
  }

  sweep(draft: Draft, setting: string, onFault: (cause: string) => void): void {
    this.run(sweep(draft, setting, this.options()), (result) => {
      if ('cause' in result) onFault(result.cause);
      else this.plot = result;
    });
  }

  /** Runs the action as soon as the draft is solved. A further change cancels it. */
  whenSolved(action: () => void): void {
    if (this.progress === undefined) action();
    else this.afterWork = action;
  }

  cancel(): void {
    this.cancelPause?.();
    this.work.cancel();
    this.cancelPause = this.afterWork = undefined;
  }

  private run<Result>(steps: Generator<number, Result, void>, onResult: (result: Result) => void): void {
    function* all(): Generator<number, void, void> {
      onResult(yield* steps);
    }
    this.work.run('', all(), () => {
      const action = this.afterWork;
      this.afterWork = undefined;
      action?.();
    });
  }
}
