// Runs a replay or a skip. One that is not over at once goes on between frames, shows its progress, and can be ended.

import { runAfter } from '../../host/clock.js';
import type { Progress } from '../../machine/session.js';

const AT_ONCE_MS = 100;
const SLICE_MS = 25;

export class LongWork {
  /** Only while the work outlasts the key that began it. */
  current: { readonly label: string; readonly steps: Progress; done: number } | undefined;
  private cancelSlice: (() => void) | undefined;

  constructor(
    private readonly afterSlice: () => void,
    private readonly atOnceMs = AT_ONCE_MS,
  ) {}

  /** `then` follows unless the work is ended early. */
  run(label: string, steps: Progress, then: () => void): void {
    const work = { label, steps, done: 0 };
    const slice = (ms: number): void => {
      this.current = undefined;
      const deadline = performance.now() + ms;
      do {
        const piece = steps.next();
        if (piece.done) {
          then();
          return;
        }
        work.done = piece.value;
      } while (performance.now() < deadline);
      this.current = work;
      this.cancelSlice = runAfter(0, () => {
        slice(SLICE_MS);
        this.afterSlice();
      });
    };
    slice(this.atOnceMs);
  }

  end(): void {
    this.cancelSlice?.();
    this.current?.steps.return();
    this.current = undefined;
  }
}
