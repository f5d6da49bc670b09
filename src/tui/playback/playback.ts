// Time as the lecturer sees it: running or paused, in the present or the past, by ticks or by a lesson's beats.

import type { LessonPlayer } from '../../lessons/player.js';
import { Clock, type Timers } from '../../machine/clock.js';
import type { History } from '../history/history.js';
import type { View } from '../history/view.js';
import { LongWork } from './long-work.js';
import { type Race, workloadIsOver } from './race.js';
import type { Source } from './source.js';

/** Milliseconds a tick. */
const SPEEDS = [2000, 1000, 500, 200, 100, 50, 20, 10, 5, 2, 1];
/** A line typed in a lesson plays for at most this many ticks. */
const TICKS_A_LINE = 1000;

/** Says yes that many times. */
function times(count: number): () => boolean {
  let left = count;
  return () => left-- > 0;
}

export interface PlaybackOptions {
  readonly timers: Timers;
  readonly tickMs: number;
  /** How long a replay or a skip may hold up the screen. */
  readonly atOnceMs?: number;
}

export class Playback {
  paused = true;
  /** The tick on screen, unless that is the present. */
  pastTick: number | undefined;
  readonly work: LongWork;
  /** It stands in for the view of `pastTick`. The machine has already run the tick that it asks about. */
  private question: View | undefined;
  private readonly clock: Clock;
  /** Ticks that play while the machine is paused: a beat of the lesson, or a line typed between two. */
  private errand: { unfinished(): boolean; step(): void } | undefined;

  constructor(
    private readonly session: Source,
    readonly history: History,
    readonly lesson: LessonPlayer | undefined,
    readonly race: Race | undefined,
    { timers, tickMs, atOnceMs }: PlaybackOptions,
    onTicks: () => void,
  ) {
    this.clock = new Clock(timers, tickMs, (isDue) => this.onClock(isDue), onTicks);
    this.work = new LongWork(timers, onTicks, atOnceMs);
  }

  get view(): View {
    const { pastTick, history } = this;
    if (pastTick === undefined || this.work.current) return history.present;
    return this.question ?? history.viewAt(Math.max(pastTick, history.oldestTick));
  }

  /** The last tick that the screen shows. */
  get tick(): number {
    return this.pastTick ?? this.history.present.tick;
  }

  /** How far the screen is behind the present. A question about the latest tick is not behind, and neither is a replay. */
  get ticksAgo(): number {
    if (this.pastTick === undefined || this.work.current) return 0;
    const ticks = this.history.present.tick - this.pastTick;
    return this.question && ticks === 1 ? 0 : ticks;
  }

  get tickMs(): number {
    return this.clock.tickMs;
  }

  get onErrand(): boolean {
    return this.errand !== undefined;
  }

  /** In the present, and in a race under every policy. */
  private get workloadIsOver(): boolean {
    return this.race ? !this.race.goesOn : workloadIsOver({ session: this.session, history: this.history });
  }

  /** A beat that is playing is finished first, which may take a while. */
  pause(then = (): void => {}): void {
    this.errand = undefined;
    this.paused = true;
    this.clock.stop();
    if (this.lesson?.playing) this.work.run('Skipping to the end of the beat', this.lesson.finish(), then);
    else then();
  }

  /** From the past it retraces the ticks to the present, and runs on from there. */
  resume(): void {
    this.pause(() => {
      this.paused = false;
      this.clock.start();
    });
  }

  step(): void {
    this.pause(() => this.forward(times(1)));
  }

  close(): void {
    this.work.cancel();
    this.clock.stop();
  }

  /** Returns false if the history does not reach that far. */
  goTo(tick: number): boolean {
    if (tick < this.history.oldestTick) return false;
    this.question = undefined;
    this.pastTick = tick < this.history.present.tick ? tick : undefined;
    return true;
  }

  /** The screen shows the end of a workload. */
  get hasRunOut(): boolean {
    return this.pastTick === undefined && this.workloadIsOver;
  }

  /** Turns the tick on screen back into a question, if it held a real choice. */
  poseLastChoice(): boolean {
    const { tick, lastChoice } = this.view;
    if (lastChoice !== tick || !this.goTo(tick - 1)) return false;
    this.question = this.history.questionAfter(tick - 1);
    return true;
  }

  reveal(): void {
    if (this.view.isAsking) this.goTo(this.view.tick + 1);
  }

  /** What the clock does when one step is due. */
  advance(): void {
    this.onClock(times(1));
  }

  changeSpeed(faster: boolean): void {
    const next = faster ? SPEEDS.find((ms) => ms < this.tickMs) : SPEEDS.findLast((ms) => ms > this.tickMs);
    if (next !== undefined) this.clock.tickMs = next;
  }

  /** Shows a log's next finding, and after the last its first. Returns false if it has none. */
  goToFinding(): boolean {
    const { findings = [] } = this.session;
    const { tick } = findings.find((each) => each.tick > this.view.tick) ?? findings[0] ?? {};
    if (tick === undefined) return false;
    this.pause();
    if (!this.goTo(tick) || tick > this.history.present.tick) {
      this.goTo(Infinity);
      this.work.run(`Reading up to tick ${tick}`, this.session.replay(tick), () => {});
    }
    return true;
  }

  /** Makes the tick on screen the present. */
  branch(then: () => void): void {
    const { tick } = this;
    this.work.run(`Replaying up to tick ${tick}`, this.session.replay(tick), () => {
      this.pastTick = undefined;
      then();
    });
  }

  /** An input must not land in the middle of a beat. */
  afterBeat(then: () => void): void {
    if (this.lesson?.playing) this.pause(then);
    else then();
  }

  /** Animated unless `atOnce`. */
  playBeat(beat: number, atOnce: boolean, onBegun: () => void): void {
    const { lesson } = this;
    if (!lesson) return;
    // A beat that is too long to animate is skipped through.
    const step = (): void => void (lesson.step() || lesson.step() || this.pause());
    this.pause(() => {
      this.goTo(Infinity);
      this.work.run('Replaying the lesson', lesson.begin(beat), () => {
        onBegun();
        if (atOnce) this.pause();
        else this.startErrand(() => lesson.playing, step);
      });
    });
  }

  /** In a lesson, PgDn is taken, so a line typed while paused plays by itself. */
  playToPrompt(): void {
    const { session } = this;
    const end = session.bus.tick + TICKS_A_LINE;
    this.startErrand(
      () => !session.atPrompt && !session.halted && session.bus.tick < end,
      () => session.tick(),
    );
  }

  private startErrand(unfinished: () => boolean, step: () => void): void {
    this.errand = unfinished() ? { unfinished, step } : undefined;
    if (this.errand) this.clock.start();
  }

  private onClock(isDue: () => boolean): void {
    if (!this.errand) this.forward(isDue);
    while (this.errand && isDue()) {
      this.errand.step();
      if (!this.errand?.unfinished()) this.errand = undefined;
    }
    if (this.paused && !this.errand) this.clock.stop();
  }

  private forward(more: () => boolean): void {
    while (this.pastTick !== undefined && more()) this.goTo(this.pastTick + 1);
    if (this.pastTick !== undefined) return;
    const isDone = (): boolean => {
      this.race?.keepUp();
      return this.workloadIsOver;
    };
    const wasDone = isDone();
    const hasJustEnded = (): boolean => isDone() && !wasDone;
    this.session.runWhile(() => !hasJustEnded() && more());
    if (hasJustEnded() || this.session.isOver) this.pause();
    // With the power off there is nothing to wake up for; `resume` starts the clock again.
    if (this.session.halted) this.clock.stop();
  }
}
