// Time as the lecturer sees it: running or paused, in the present or the past, by ticks or by a lesson's beats.
import { Clock } from '../../host/clock.js';
import type { LessonPlayer } from '../../lessons/player.js';
import type { Session } from '../../machine/session.js';
import type { History } from '../views/history.js';
import type { View } from '../views/view.js';

/** Milliseconds a tick. */
const SPEEDS = [2000, 1000, 500, 200, 100, 50, 20, 10, 5, 2, 1];
const SEARCH_TICKS = 1000;
const SEARCH_MS = 250;

export class Playback {
  paused = true;
  /** The tick on screen, unless that is the present. */
  pastTick: number | undefined;
  private readonly clock: Clock;
  /** Ticks that play while the machine is paused: a beat of the lesson, or a line typed between two. */
  private errand: { unfinished(): boolean; step(): void } | undefined;

  constructor(
    private readonly session: Session,
    readonly history: History,
    readonly lesson: LessonPlayer | undefined,
    tickMs: number,
    onTicks: () => void,
  ) {
    this.clock = new Clock(tickMs, () => this.onClock(), onTicks);
  }

  get view(): View {
    return this.pastTick === undefined ? this.history.present : this.history.viewAt(this.pastTick);
  }

  get tickMs(): number {
    return this.clock.tickMs;
  }

  get onErrand(): boolean {
    return this.errand !== undefined;
  }

  pause(): void {
    this.lesson?.finish();
    this.errand = undefined;
    this.paused = true;
    this.clock.stop();
  }

  /** From the past it retraces the ticks to the present, and runs on from there. */
  resume(): void {
    this.pause();
    this.paused = false;
    this.clock.start();
  }

  step(): void {
    this.pause();
    this.forward();
  }

  /** Returns false if the history does not reach that far. */
  goTo(tick: number): boolean {
    if (tick < this.history.oldestTick) return false;
    this.pastTick = tick < this.history.present.tick ? tick : undefined;
    return true;
  }

  /** Returns false if it gave up first. */
  runToChange(): boolean {
    this.pause();
    const deadline = performance.now() + SEARCH_MS;
    for (let done = 0; done < SEARCH_TICKS && performance.now() < deadline; done++) {
      const stale = this.view.timeline.since.length;
      this.forward();
      const { timeline, halted } = this.view;
      if (halted || timeline.before.length + timeline.after.length > stale) return true;
    }
    return false;
  }

  changeSpeed(faster: boolean): void {
    const next = faster ? SPEEDS.find((ms) => ms < this.tickMs) : SPEEDS.findLast((ms) => ms > this.tickMs);
    if (next !== undefined) this.clock.tickMs = next;
  }

  /** Makes the tick on screen the present. */
  branch(): void {
    if (this.pastTick !== undefined) this.session.rewind(this.pastTick);
    this.pastTick = undefined;
  }

  /** To be called before an input, which must not land in the middle of a beat. */
  finishBeat(): void {
    if (this.lesson?.playing) this.pause();
  }

  /** Animated unless `atOnce`. */
  playBeat(beat: number, atOnce: boolean): void {
    const { lesson } = this;
    if (!lesson) return;
    this.pause();
    this.pastTick = undefined;
    lesson.begin(beat);
    if (atOnce) lesson.finish();
    else
      this.startErrand(
        () => lesson.playing,
        () => lesson.step(),
      );
  }

  /** In a lesson, PgDn is taken, so a line typed while paused plays by itself. */
  playToPrompt(): void {
    const { session } = this;
    const end = session.bus.tick + SEARCH_TICKS;
    this.startErrand(
      () => !session.atPrompt && !session.halted && session.bus.tick < end,
      () => session.tick(),
    );
  }

  private startErrand(unfinished: () => boolean, step: () => void): void {
    this.errand = unfinished() ? { unfinished, step } : undefined;
    if (this.errand) this.clock.start();
  }

  private onClock(): void {
    if (this.errand) {
      this.errand.step();
      if (!this.errand.unfinished()) this.errand = undefined;
    } else this.forward();
    if (this.paused && !this.errand) this.clock.stop();
  }

  private forward(): void {
    if (this.pastTick !== undefined) {
      this.goTo(this.pastTick + 1);
      return;
    }
    const { processes } = this.history.present;
    const wasDone = processes.workloadIsDone;
    this.session.tick();
    if (processes.workloadIsDone && !wasDone) this.pause();
    // With the power off there is nothing to wake up for; `resume` starts the clock again.
    if (this.session.halted) this.clock.stop();
  }
}
