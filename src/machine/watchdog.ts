// Stops a loaded program that loops without yielding. Whether a step overran depends on real time,
// so each overrun is remembered as an input, and a replay cuts the program off at the same step.
import { type TimeLimit, type Watchdog, WatchdogTimeout } from '../abi/ports.js';

const ALLOWANCE_MS = 500;
/** A replay allows longer for a step that has succeeded before. The step may still loop if its program is random. */
const REPLAY_ALLOWANCE_MS = 10_000;

export class OverrunWatchdog implements Watchdog {
  private readonly overruns = new Set<number>();
  private steps = 0;
  private stepsAtLastBatch = 0;
  /** How many steps the run had taken before the replay began. */
  private stepsKnown = 0;

  constructor(private readonly timeLimit: TimeLimit) {}

  watch<Result>(step: () => Result): Result {
    const allowance = this.steps < this.stepsKnown ? REPLAY_ALLOWANCE_MS : ALLOWANCE_MS;
    try {
      const outcome = this.overruns.has(this.steps) ? undefined : this.timeLimit.run(step, allowance);
      if (outcome) return outcome.result;
      this.overruns.add(this.steps);
      throw new WatchdogTimeout(
        `terminated: it ran for ${ALLOWANCE_MS} ms without yielding (a long loop needs yield* s_compute())`,
      );
    } finally {
      // The step is counted last, so that one which aborts its batch has the same number when it is tried again.
      this.steps++;
    }
  }

  batch(ticks: () => void): void {
    const isWatching = this.steps !== this.stepsAtLastBatch;
    this.stepsAtLastBatch = this.steps;
    if (isWatching) this.timeLimit.batch(ticks);
    else ticks();
  }

  startReplay(): void {
    this.stepsKnown = this.steps;
    this.steps = 0;
  }

  /** Forgets the overruns that the replay did not reach again. */
  endReplay(abandoned: boolean): void {
    if (abandoned) this.steps = this.stepsKnown;
    this.stepsKnown = 0;
    for (const number of this.overruns) if (number >= this.steps) this.overruns.delete(number);
  }
}
