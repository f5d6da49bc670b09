// Runs the machine in real time: it says when each tick is due, and runs overdue ticks in short batches.
/** Real time, as supplied by Node or by a browser. */
export interface Timers {
  /** Returns milliseconds since some fixed moment. */
  now(): number;
  /** Returns a function that cancels. Even with no time to wait, keys and signals are handled before `action`. */
  runAfter(ms: number, action: () => void): () => void;
}

/** How long a batch of ticks may keep keys and signals waiting. */
const BATCH_MS = 4;
/** A clock that falls further behind than this, as after a laptop has slept, does not try to catch up. */
const MAX_LAG_MS = 100;

export class Clock {
  running = false;
  private dueAt = 0;
  private cancel: (() => void) | undefined;

  /** A `period` of 0 ms means full speed. `run` takes steps for as long as `isDue` says so, and may stop the clock. */
  constructor(
    private readonly timers: Timers,
    private period: number,
    private readonly run: (isDue: () => boolean) => void,
    private readonly afterBatch: () => void,
  ) {}

  get tickMs(): number {
    return this.period;
  }

  set tickMs(period: number) {
    this.period = period;
    if (this.running) this.start();
  }

  start(): void {
    this.running = true;
    this.dueAt = this.timers.now() + this.period;
    this.schedule();
  }

  stop(): void {
    this.running = false;
    this.cancel?.();
  }

  private schedule(): void {
    this.cancel?.();
    this.cancel = this.timers.runAfter(this.dueAt - this.timers.now(), this.runBatch);
  }

  private readonly runBatch = (): void => {
    const started = this.timers.now();
    this.dueAt = Math.max(this.dueAt, started - MAX_LAG_MS);
    this.run(() => {
      const isDue = this.running && this.dueAt <= started && this.timers.now() - started < BATCH_MS;
      if (isDue) this.dueAt += this.period;
      return isDue;
    });
    if (this.running) this.schedule();
    this.afterBatch();
  };
}
