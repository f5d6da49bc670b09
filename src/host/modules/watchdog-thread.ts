// A second thread that stops a step (a user's code between two system calls) when it runs for too long. It asks V8's
// inspector to unwind the main thread's stack up to `batch`. It first marks the step as CLAIMED in shared memory, and a
// claimed step never returns, so the stop always falls in the user's code and never in the kernel's.
import type { Session } from 'node:inspector';
import { createRequire } from 'node:module';

/** The cells of the shared memory. STEP holds the running step's number, NONE or CLAIMED. */
const [STEP, LIMIT_MS, READY] = [0, 1, 2];
const [NONE, CLAIMED] = [0, -1];
const POLL_MS = 100;
const HOOK = 'pennos.batch';

/** The thread counts its polls instead of reading a clock, so time spent suspended is not charged to a step. */
const THREAD_SOURCE = `
const { workerData: cells } = require('node:worker_threads');
const { Session } = require('node:inspector');
Atomics.store(cells, ${READY}, 1);
for (let seen = ${NONE}, spent = 0; ; ) {
  Atomics.wait(cells, ${READY}, 1, ${POLL_MS});
  const step = Atomics.load(cells, ${STEP});
  spent = step === seen && step !== ${NONE} ? spent + ${POLL_MS} : 0;
  seen = step;
  if (spent === 0 || spent < cells[${LIMIT_MS}] || Atomics.compareExchange(cells, ${STEP}, step, ${CLAIMED}) !== step) continue;
  const session = new Session();
  session.connectToMainThread();
  session.post('Runtime.terminateExecution');
  Atomics.wait(cells, ${STEP}, ${CLAIMED});
  session.disconnect();
}`;

export class WatchdogThread {
  /** True while a watched batch of ticks is running and no step has been started within it. */
  canWatchStep = false;
  private inBatch = false;
  private wasCutOff = false;
  private stepNumber = 0;

  private constructor(
    private readonly inspector: Session,
    private readonly cells: Int32Array,
  ) {}

  /** Returns undefined if Node has no inspector, or if this is not the main thread. */
  static start(): WatchdogThread | undefined {
    try {
      const load = createRequire(import.meta.url);
      const threads: typeof import('node:worker_threads') = load('node:worker_threads');
      if (!threads.isMainThread) return undefined;
      const inspector: Session = new (load('node:inspector').Session)();
      inspector.connect();
      const cells = new Int32Array(new SharedArrayBuffer(3 * Int32Array.BYTES_PER_ELEMENT));
      const thread = new threads.Worker(THREAD_SOURCE, { eval: true, execArgv: [], workerData: cells });
      thread.on('error', () => Atomics.store(cells, READY, 0)).unref();
      return new WatchdogThread(inspector, cells);
    } catch {
      return undefined;
    }
  }

  run<Result>(step: () => Result, ms: number): { result: Result } | undefined {
    const { cells } = this;
    if (this.wasCutOff) {
      this.wasCutOff = false;
      return undefined;
    }
    this.stepNumber = (this.stepNumber % 1e9) + 1;
    cells[LIMIT_MS] = ms;
    Atomics.store(cells, STEP, this.stepNumber);
    this.canWatchStep = false;
    try {
      return { result: step() };
    } finally {
      while (Atomics.compareExchange(cells, STEP, this.stepNumber, NONE) === CLAIMED);
      this.canWatchStep = true;
    }
  }

  batch(ticks: () => void): void {
    const { canWatchStep, inBatch } = this;
    // Batches cannot nest. A machine that runs inside another's tick uses Node's own timeout for each step.
    const watched = !inBatch && Atomics.load(this.cells, READY) === 1;
    this.inBatch = true;
    try {
      do {
        this.canWatchStep = watched;
        if (watched) this.evaluate(ticks);
        else ticks();
      } while (watched && this.wasCutOff);
    } finally {
      this.canWatchStep = canWatchStep;
      this.inBatch = inBatch;
    }
  }

  /** Runs the ticks through the inspector, because stopping a step unwinds the stack only as far as that call. */
  private evaluate(ticks: () => void): void {
    let failure: { error: unknown } | undefined;
    Reflect.set(globalThis, Symbol.for(HOOK), () => {
      try {
        ticks();
      } catch (error) {
        failure = { error };
      }
    });
    this.inspector.post('Runtime.evaluate', { expression: `globalThis[Symbol.for('${HOOK}')]()` }, () => {});
    Reflect.set(globalThis, Symbol.for(HOOK), undefined);
    this.wasCutOff = Atomics.exchange(this.cells, STEP, NONE) === CLAIMED;
    if (this.wasCutOff) Atomics.notify(this.cells, STEP);
    if (failure) throw failure.error;
  }
}
