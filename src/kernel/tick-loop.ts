// Runs the kernel tick after tick, and finishes a tick that was interrupted. Two things interrupt a tick:
// a process reads piped input that has not come yet, or the watchdog cuts off a user's code that does not yield.
import type { KernelContext } from './context.js';

const TICKS_PER_BATCH = 1024;

/** `tick` is a whole tick, and `choose`, `run` and `account` are its last three steps. */
export interface TickSteps extends KernelContext {
  readonly halted: 'shutdown' | 'crash' | undefined;
  tick(): void;
  choose(): void;
  run(): void;
  account(): void;
}

export class TickLoop {
  constructor(private readonly kernel: TickSteps) {}

  step(): void {
    const { kernel } = this;
    if (kernel.halted !== undefined) return;
    if (kernel.scheduler.phase === 'between-ticks') kernel.tick();
    else this.resumeTick();
  }

  /** Runs ticks in batches, because the watchdog guards a batch far more cheaply than single ticks. */
  runWhile(shouldContinue: (() => boolean) | undefined, endTick: number): void {
    const { watchdog } = this.kernel.options;
    let hasMore = true;
    const batch = (): void => {
      hasMore = this.runBatch(shouldContinue, endTick);
    };
    while (hasMore) watchdog ? watchdog.batch(batch) : batch();
  }

  private runBatch(shouldContinue: (() => boolean) | undefined, endTick: number): boolean {
    const { kernel } = this;
    for (let done = 0; done < TICKS_PER_BATCH; done++) {
      if (kernel.halted !== undefined || kernel.bus.tick >= endTick) return false;
      // `shouldContinue` was asked when a tick began, so it is not asked again for one that the watchdog cut off.
      const wasCutOff = kernel.scheduler.phase !== 'between-ticks' && !kernel.terminal.isAwaitingPipe;
      if (shouldContinue !== undefined && !wasCutOff && !shouldContinue()) return false;
      this.step();
    }
    return true;
  }

  private resumeTick(): void {
    const { kernel } = this;
    kernel.terminal.isAwaitingPipe = false;
    if (kernel.scheduler.phase === 'choosing') kernel.choose();
    kernel.run();
    kernel.account();
  }
}
