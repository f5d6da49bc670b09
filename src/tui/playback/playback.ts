// Controls time in the dashboard: whether the machine runs or is paused, and which tick is on screen.
import type { LessonPlayer } from '../../lessons/player.js';
import { Clock, type Timers } from '../../machine/clock.js';
import type { History } from '../history/history.js';
import type { View } from '../history/view.js';
import { LongWork } from './long-work.js';
import { type Race, workloadIsOver } from './race.js';
import type { Source } from './source.js';

const TICK_MS_CHOICES = [2000, 1000, 500, 200, 100, 50, 20, 10, 5, 2, 1];
/** A line typed in a lesson plays for at most this many ticks. */
const MAX_TICKS_PER_LINE = 1000;

/** Returns a function that answers true `count` times, and false after that. */
function countdown(count: number): () => boolean {
  let left = count;
  return () => left-- > 0;
}

export interface PlaybackOptions {
  readonly timers: Timers;
  readonly tickMs: number;
  /** How long a replay or a skip may block the screen before it goes on in the background. */
  readonly maxBlockingMs?: number;
}

export class Playback {
  paused = true;
  /** The tick on screen, or undefined if the screen shows the present. */
  pastTick: number | undefined;
  readonly work: LongWork;
  /** A view that asks who runs next, shown in place of `pastTick`. The machine has already run the answer. */
  private questionView: View | undefined;
  private readonly clock: Clock;
  /** Ticks that play by themselves while the machine is paused: a lesson's beat, or a line typed between beats. */
  private animation: { hasMore(): boolean; step(): void } | undefined;

  constructor(
    private readonly session: Source,
    readonly history: History,
    readonly lesson: LessonPlayer | undefined,
    readonly race: Race | undefined,
    { timers, tickMs, maxBlockingMs }: PlaybackOptions,
    onTicks: () => void,
  ) {
    this.clock = new Clock(timers, tickMs, (isDue) => this.onClock(isDue), onTicks);
    this.work = new LongWork(timers, onTicks, maxBlockingMs);
  }

  get view(): View {
    const { pastTick, history } = this;
    if (pastTick === undefined || this.work.current) return history.present;
    return this.questionView ?? history.viewAt(Math.max(pastTick, history.oldestTick));
  }

  /** The last tick that the screen shows. */
  get tick(): number {
    return this.pastTick ?? this.history.present.tick;
  }

  /** How far the screen is behind the present. A replay, or a question about the latest tick, counts as 0. */
  get ticksAgo(): number {
    if (this.pastTick === undefined || this.work.current) return 0;
    const ticks = this.history.present.tick - this.pastTick;
    return this.questionView && ticks === 1 ? 0 : ticks;
  }

  get tickMs(): number {
    return this.clock.tickMs;
  }

  get isAnimating(): boolean {
    return this.animation !== undefined;
  }

  /** Whether the workload is over in the present. In a race it must be over under every policy. */
  private get workloadIsOver(): boolean {
    return this.race ? !this.race.isRunning : workloadIsOver({ session: this.session, history: this.history });
  }

  /** Pauses, and then calls `onPaused`. A beat that is playing is finished first, which may take a while. */
  pause(onPaused = (): void => {}): void {
    this.animation = undefined;
    this.paused = true;
    this.clock.stop();
    if (this.lesson?.playing) this.work.run('Skipping to the end of the beat', this.lesson.finish(), onPaused);
    else onPaused();
  }

  /** Starts the clock. If the screen shows the past, the recorded ticks are shown first, up to the present. */
  resume(): void {
    this.pause(() => {
      this.paused = false;
      this.clock.start();
    });
  }

  step(): void {
    this.pause(() => this.forward(countdown(1)));
  }

  close(): void {
    this.work.cancel();
    this.clock.stop();
  }

  /** Shows a tick. Returns false if the history does not reach that far. */
  goTo(tick: number): boolean {
    if (tick < this.history.oldestTick) return false;
    this.questionView = undefined;
    this.pastTick = tick < this.history.present.tick ? tick : undefined;
    return true;
  }

  /** Whether the screen shows the end of a workload. */
  get showsWorkloadEnd(): boolean {
    return this.pastTick === undefined && this.workloadIsOver;
  }

  /** Steps back to ask who runs next. Returns false unless the tick on screen chose between several processes. */
  askAboutLastChoice(): boolean {
    const { tick, lastChoiceTick } = this.view;
    if (lastChoiceTick !== tick || !this.goTo(tick - 1)) return false;
    this.questionView = this.history.viewBeforeNextChoice(tick - 1);
    return true;
  }

  /** Shows the answer, if a question is on screen. */
  revealAnswer(): void {
    if (this.view.isBeforeChoice) this.goTo(this.view.tick + 1);
  }

  /** Takes one step as the clock would, without waiting for the clock. */
  advance(): void {
    this.onClock(countdown(1));
  }

  changeSpeed(faster: boolean): void {
    const next = faster
      ? TICK_MS_CHOICES.find((ms) => ms < this.tickMs)
      : TICK_MS_CHOICES.findLast((ms) => ms > this.tickMs);
    if (next !== undefined) this.clock.tickMs = next;
  }

  /** Shows a log's next finding, wrapping around after the last. Returns false if the log has none. */
  goToFinding(): boolean {
    const { findings = [] } = this.session;
    const finding = findings.find(({ tick }) => tick > this.view.tick) ?? findings[0];
    if (!finding) return false;
    const { tick } = finding;
    this.pause();
    if (!this.goTo(tick) || tick > this.history.present.tick) {
      this.goTo(Infinity);
      this.work.run(`Reading up to tick ${tick}`, this.session.replay(tick), () => {});
    }
    return true;
  }

  /** Makes the tick on screen the present. */
  branch(onDone: () => void): void {
    const { tick } = this;
    this.work.run(`Replaying up to tick ${tick}`, this.session.replay(tick), () => {
      this.pastTick = undefined;
      onDone();
    });
  }

  /** Runs `action` once no beat is playing, since an input must not arrive in the middle of a beat. */
  afterBeat(action: () => void): void {
    if (this.lesson?.playing) this.pause(action);
    else action();
  }

  /** Plays a beat of the lesson tick by tick, or with `atOnce` jumps to its end. */
  playBeat(beat: number, atOnce: boolean, onBegun: () => void): void {
    const { lesson } = this;
    if (!lesson) return;
    const step = (): void => {
      // A step returns false if it was too slow to reach the next frame. After two, the rest of the beat is skipped.
      if (!lesson.step() && !lesson.step()) this.pause();
    };
    this.pause(() => {
      this.goTo(Infinity);
      this.work.run('Replaying the lesson', lesson.begin(beat), () => {
        onBegun();
        if (atOnce) this.pause();
        else this.startAnimation(() => lesson.playing, step);
      });
    });
  }

  /** Plays a line that was typed in a paused lesson. The user cannot step through it, as PgDn means the next beat. */
  playToPrompt(): void {
    const { session } = this;
    const end = session.bus.tick + MAX_TICKS_PER_LINE;
    this.startAnimation(
      () => !session.atPrompt && !session.halted && session.bus.tick < end,
      () => session.tick(),
    );
  }

  private startAnimation(hasMore: () => boolean, step: () => void): void {
    this.animation = hasMore() ? { hasMore, step } : undefined;
    if (this.animation) this.clock.start();
  }

  private onClock(isDue: () => boolean): void {
    if (!this.animation) this.forward(isDue);
    while (this.animation && isDue()) {
      this.animation.step();
      if (!this.animation?.hasMore()) this.animation = undefined;
    }
    if (this.paused && !this.animation) this.clock.stop();
  }

  private forward(shouldContinue: () => boolean): void {
    while (this.pastTick !== undefined && shouldContinue()) this.goTo(this.pastTick + 1);
    if (this.pastTick !== undefined) return;
    const isDone = (): boolean => {
      this.race?.syncRivals();
      return this.workloadIsOver;
    };
    const wasDone = isDone();
    const hasJustEnded = (): boolean => isDone() && !wasDone;
    this.session.runWhile(() => !hasJustEnded() && shouldContinue());
    if (hasJustEnded() || this.session.isOver) this.pause();
    // With the power off there is nothing to wake up for; `resume` starts the clock again.
    if (this.session.halted) this.clock.stop();
  }
}
