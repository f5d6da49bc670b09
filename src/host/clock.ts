// Says when ticks are due in real time.

/** How long a batch of ticks may keep keys and signals waiting. */
const BATCH_MS = 4;
/** Falling further behind than this, as after a laptop's sleep, skips time instead of catching up. */
const MAX_LAG_MS = 100;

export class Clock {
  running = false;
  private due = 0;
  private cancel: (() => void) | undefined;

  /** A `tickMs` of 0 means as fast as possible. `run` takes a step for as long as `isDue` says so, and may stop the clock. */
  constructor(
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
    this.due = performance.now() + this.period;
    this.schedule();
  }

  stop(): void {
    this.running = false;
    this.cancel?.();
  }

  private schedule(): void {
    this.cancel?.();
    this.cancel = runAfter(this.due - performance.now(), this.runBatch);
  }

  private readonly runBatch = (): void => {
    const started = performance.now();
    this.due = Math.max(this.due, started - MAX_LAG_MS);
    this.run(() => {
      const isDue = this.running && this.due <= started && performance.now() - started < BATCH_MS;
      if (isDue) this.due += this.period;
      return isDue;
    });
    if (this.running) this.schedule();
    this.afterBatch();
  };
}

/** With no time to wait, it still lets keys and signals in first. Returns the function that cancels. */
export function runAfter(ms: number, action: () => void): () => void {
  if (ms > 0) {
    const timer = setTimeout(action, Math.ceil(ms));
    return () => clearTimeout(timer);
  }
  const immediate = setImmediate(action);
  return () => clearImmediate(immediate);
}
