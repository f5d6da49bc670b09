// Decides when to draw: at once for a key, at most once a frame for ticks, and once a second while the machine idles.

import { runAfter } from '../../host/clock.js';

const FRAME_MS = 33;
const IDLE_FRAME_MS = 1000;

export type Urgency = 'key' | 'tick' | 'idle';

export class FramePacer {
  private lastEnd = -Infinity;
  private lastCost = 0;
  private due = Infinity;
  private cancel: (() => void) | undefined;

  constructor(private readonly draw: () => void) {}

  request(urgency: Urgency): void {
    // Resting at least twice as long as a frame took leaves time for keys and ticks on a slow computer.
    const rest = { key: 0, tick: Math.max(FRAME_MS, 2 * this.lastCost), idle: IDLE_FRAME_MS }[urgency];
    const now = performance.now();
    const due = Math.max(now, this.lastEnd + rest);
    if (due >= this.due) return;
    this.cancel?.();
    this.due = due;
    this.cancel = runAfter(due - now, () => {
      const started = performance.now();
      this.due = Infinity;
      this.draw();
      this.lastEnd = performance.now();
      this.lastCost = this.lastEnd - started;
    });
  }
}
