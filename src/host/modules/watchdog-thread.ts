// A thread that ends a step which overruns, through V8's inspector. That unwinds the stack as far as the enclosing
// batch. The thread first claims the step in shared memory, and a claimed step never returns, so the cut
// always falls in the program's own code and never in the kernel's.
import type { Session } from 'node:inspector';
import { createRequire } from 'node:module';

/** The cells of the shared memory. STEP holds the running step's number, NONE or CLAIMED. */
const [STEP, ALLOWANCE, READY] = [0, 1, 2];
const [NONE, CLAIMED] = [0, -1];
const LOOK_MS = 100;
const HOOK = 'pennos.batch';

/** It counts its own looks, so time in which the whole process was suspended is held against no one. */
const THREAD = `
const { workerData: cells } = require('node:worker_threads');
const { Session } = require('node:inspector');
Atomics.store(cells, ${READY}, 1);
for (let seen = ${NONE}, spent = 0; ; ) {
  Atomics.wait(cells, ${READY}, 1, ${LOOK_MS});
  const step = Atomics.load(cells, ${STEP});
  spent = step === seen && step !== ${NONE} ? spent + ${LOOK_MS} : 0;
  seen = step;
  if (spent === 0 || spent < cells[${ALLOWANCE}] || Atomics.compareExchange(cells, ${STEP}, step, ${CLAIMED}) !== step) continue;
  const session = new Session();
  session.connectToMainThread();
  session.post('Runtime.terminateExecution');
  Atomics.wait(cells, ${STEP}, ${CLAIMED});
  session.disconnect();
}`;

export class Sentry {
  /** A batch is running, and no step within it. */
  onDuty = false;
  private inBatch = false;
  private wasCutOff = false;
  private serial = 0;

  private constructor(
    private readonly inspector: Session,
    private readonly cells: Int32Array,
  ) {}

  /** Returns nothing where Node has no inspector, or this is not the main thread. */
  static post(): Sentry | undefined {
    try {
      const load = createRequire(import.meta.url);
      const threads: typeof import('node:worker_threads') = load('node:worker_threads');
      if (!threads.isMainThread) return undefined;
      const inspector: Session = new (load('node:inspector').Session)();
      inspector.connect();
      const cells = new Int32Array(new SharedArrayBuffer(3 * Int32Array.BYTES_PER_ELEMENT));
      const thread = new threads.Worker(THREAD, { eval: true, execArgv: [], workerData: cells });
      thread.on('error', () => Atomics.store(cells, READY, 0)).unref();
      return new Sentry(inspector, cells);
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
    this.serial = (this.serial % 1e9) + 1;
    cells[ALLOWANCE] = ms;
    Atomics.store(cells, STEP, this.serial);
    this.onDuty = false;
    try {
      return { result: step() };
    } finally {
      while (Atomics.compareExchange(cells, STEP, this.serial, NONE) === CLAIMED);
      this.onDuty = true;
    }
  }

  batch(ticks: () => void): void {
    const { onDuty, inBatch } = this;
    // A machine that is driven from within another's tick has its steps watched one by one.
    const watched = !inBatch && Atomics.load(this.cells, READY) === 1;
    this.inBatch = true;
    try {
      do {
        this.onDuty = watched;
        if (watched) this.evaluate(ticks);
        else ticks();
      } while (watched && this.wasCutOff);
    } finally {
      this.onDuty = onDuty;
      this.inBatch = inBatch;
    }
  }

  /** An evaluation by the inspector is the one frame that a termination does not unwind. */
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
