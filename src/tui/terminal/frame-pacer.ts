// Decides when to draw: at once after a key, about 30 times a second during ticks, and once a second when idle.
import type { Timers } from '../../machine/clock.js';

const FRAME_MS = 33;
const IDLE_FRAME_MS = 1000;

export type RedrawCause = 'key' | 'tick' | 'idle';

export class FramePacer {
  private lastFrameEnd = -Infinity;
  private lastFrameMs = 0;
  private dueAt = Infinity;
  private cancel: (() => void) | undefined;

  constructor(
    private readonly timers: Timers,
    private readonly draw: () => void,
  ) {}

  request(cause: RedrawCause): void {
    // Waiting at least twice as long as a frame took leaves time for keys and ticks on a slow computer.
    const gapMs = { key: 0, tick: Math.max(FRAME_MS, 2 * this.lastFrameMs), idle: IDLE_FRAME_MS }[cause];
    const now = this.timers.now();
    const dueAt = Math.max(now, this.lastFrameEnd + gapMs);
    if (dueAt >= this.dueAt) return;
    this.cancel?.();
    this.dueAt = dueAt;
    this.cancel = this.timers.runAfter(dueAt - now, () => {
      const started = this.timers.now();
      this.dueAt = Infinity;
      this.draw();
      this.lastFrameEnd = this.timers.now();
      this.lastFrameMs = this.lastFrameEnd - started;
    });
  }
}
