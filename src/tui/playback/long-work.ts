// Runs a long job, such as a replay, in short slices of time, so that the screen can show progress and Esc can cancel.
import type { Timers } from '../../machine/clock.js';
import type { Progress } from '../../machine/session.js';

const FIRST_SLICE_MS = 100;
const SLICE_MS = 25;

export class LongWork {
  /** The work in progress. It is set only if the work did not finish in its first slice of time. */
  current: { readonly label: string; readonly steps: Progress; done: number } | undefined;
  private cancelSlice: (() => void) | undefined;

  constructor(
    private readonly timers: Timers,
    private readonly afterSlice: () => void,
    private readonly firstSliceMs = FIRST_SLICE_MS,
  ) {}

  /** Calls `onDone` at the end, unless the work is cancelled. */
  run(label: string, steps: Progress, onDone: () => void): void {
    const work = { label, steps, done: 0 };
    const runSlice = (ms: number): void => {
      this.current = undefined;
      const deadline = this.timers.now() + ms;
      do {
        const step = steps.next();
        if (step.done) {
          onDone();
          return;
        }
        work.done = step.value;
      } while (this.timers.now() < deadline);
      this.current = work;
      this.cancelSlice = this.timers.runAfter(0, () => {
        runSlice(SLICE_MS);
        this.afterSlice();
      });
    };
    runSlice(this.firstSliceMs);
  }

  cancel(): void {
    this.cancelSlice?.();
    this.current?.steps.return();
    this.current = undefined;
  }
}
