// Turns the terminal's mouse reports into scrolling and clicks, by asking what was drawn under the pointer.
import type { Timers } from '../../machine/clock.js';
import type { Hit } from '../draw/hit.js';
import type { MouseReport, Point } from '../input/mouse-report.js';

const DOUBLE_CLICK_MS = 400;

export interface MouseHost {
  /** Tells what the latest frame has at a place. */
  hitAt(point: Point): Hit | undefined;
  click(hit: Hit): void;
  scrolled(): void;
}

export class Mouse {
  private lastClick: (Point & { readonly time: number; readonly meaning: string }) | undefined;

  constructor(
    private readonly timers: Timers,
    private readonly host: MouseHost,
  ) {}

  receive(report: MouseReport): void {
    const hit = this.host.hitAt(report);
    if (!hit) return;
    if (report.action !== 'click') {
      this.forgetClick();
      hit.scroll?.turnWheel(report.action === 'wheel-up' ? -1 : 1);
      if (hit.scroll) this.host.scrolled();
    } else if (!this.isStrayDoubleClick(report, hit)) this.host.click(hit);
  }

  /** After a key or the wheel, the next click is not the second of a pair. */
  forgetClick(): void {
    this.lastClick = undefined;
  }

  /** The first click of a pair may put something else under the pointer, and the second was not meant for that. */
  private isStrayDoubleClick({ x, y }: Point, { pane, target }: Hit): boolean {
    const [last, time, meaning] = [this.lastClick, this.timers.now(), JSON.stringify([pane, target])];
    if (last?.x === x && last.y === y && time - last.time < DOUBLE_CLICK_MS && last.meaning !== meaning) return true;
    this.lastClick = { x, y, time, meaning };
    return false;
  }
}
