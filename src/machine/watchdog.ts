// Stops a loaded program that loops without yielding. Whether a step overran depends on real time,
// so each overrun is remembered as an input, and a replay cuts the program off at the same step.
import type { TimeLimit, Watchdog } from '../abi/ports.js';

/** For all the steps of one tick together. */
const ALLOWANCE_MS = 500;

export class OverrunWatchdog {
  private readonly overruns = new Set<number>();
  private steps = 0;
  private tick = -1;
  private spentMs = 0;

  constructor(private readonly timeLimit: TimeLimit) {}

  readonly watch: Watchdog = <Result>(step: () => Result, tick: number): Result => {
    const number = this.steps++;
    if (tick !== this.tick) [this.tick, this.spentMs] = [tick, 0];
    const outcome = this.overruns.has(number) ? undefined : this.runTimed(step);
    if (outcome) return outcome.result;
    this.overruns.add(number);
    throw new Error(
      `terminated: it ran for ${ALLOWANCE_MS} ms without yielding (a long loop needs yield* s_compute())`,
    );
  };

  /** Runs a replay. Overruns that it does not reach again are forgotten. */
  replay(run: () => void): void {
    [this.steps, this.tick] = [0, -1];
    run();
    for (const number of this.overruns) if (number >= this.steps) this.overruns.delete(number);
  }

  private runTimed<Result>(step: () => Result): { result: Result } | undefined {
    const started = performance.now();
    try {
      return this.timeLimit(step, Math.max(10, Math.ceil(ALLOWANCE_MS - this.spentMs)));
    } finally {
      this.spentMs += performance.now() - started;
    }
  }
}
