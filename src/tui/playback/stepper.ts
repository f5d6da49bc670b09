// Steps through a run: by one tick, or on to the next decision, change of state or question.
import type { Progress } from '../../machine/session.js';
import type { StepSize } from '../dashboard/scenario.js';
import type { View } from '../history/view.js';
import type { Decisions } from './decisions.js';
import type { Playback } from './playback.js';
import type { Source } from './source.js';

/** A search gives up after this many units of time in which no job of a workload ran. */
const MAX_IDLE_UNITS = 1000;

const ticksPerUnitOf = ({ processes }: View): number => processes.workload?.ticksAUnit ?? 1;

export class Stepper {
  /** The first of `decisions` is the session's own, and the others are those of its rivals in a race. */
  constructor(
    private readonly playback: Playback,
    private readonly session: Source,
    private readonly decisions: readonly Decisions[],
    private chosenSize: StepSize | undefined,
  ) {}

  /** If a table has decimal times, a tick is only a fraction of its unit, and so is too small a step. */
  get defaultSize(): StepSize {
    return ticksPerUnitOf(this.playback.history.present) > 1 ? 'decision' : 'tick';
  }

  get size(): StepSize {
    return this.chosenSize ?? this.defaultSize;
  }

  switchSize(): void {
    this.chosenSize = this.size === 'tick' ? 'decision' : 'tick';
  }

  /** The step after a question shows its answer, whatever the size of a step. */
  forward(onGiveUp: () => void): void {
    const { playback } = this;
    if (this.size === 'tick' || playback.view.isBeforeChoice) playback.step();
    else this.search('decision', () => this.latestDecision(playback.tick) === playback.tick, onGiveUp);
  }

  back(onNoHistory: () => void): void {
    const { playback } = this;
    playback.pause(() => {
      const { tick, history } = playback;
      const wanted = this.size === 'tick' ? tick - 1 : this.latestDecision(tick - 1);
      if (tick > history.oldestTick) playback.goTo(Math.max(wanted, history.oldestTick));
      else onNoHistory();
    });
  }

  /** Runs until a process changes its state. Changes that are on screen already do not count. */
  toChange(onGiveUp: () => void): void {
    let changesSeen = this.playback.view.lastTick.since.length;
    const hasChanged = (): boolean => {
      const { before, after, since } = this.playback.view.lastTick;
      const isNew = before.length + after.length > changesSeen;
      changesSeen = since.length;
      return isNew;
    };
    this.search('change', hasChanged, onGiveUp);
  }

  /** Stops just before the scheduler next chooses between two or more processes. */
  toQuestion(onGiveUp: () => void): void {
    this.playback.revealAnswer();
    this.search('choice', () => this.playback.askAboutLastChoice(), onGiveUp);
  }

  /** Runs on to a later tick, or to the end of the workload if that comes first. */
  toTick(tick: number, onDone: () => void): void {
    this.playback.work.run('Running on', this.ticksUpTo(tick), onDone);
  }

  private *ticksUpTo(tick: number): Progress {
    const { playback } = this;
    const first = playback.tick;
    while (playback.tick < tick && !this.isAtEnd) {
      playback.step();
      yield (playback.tick - first) / (tick - first);
    }
  }

  /** Takes ticks until `isFound` returns true after one of them, or until the workload or the run ends. */
  private search(goal: string, isFound: () => boolean, onGiveUp: () => void): void {
    const { playback } = this;
    playback.pause(() =>
      playback.work.run(`Running to the next ${goal}`, this.ticksUntil(isFound, onGiveUp), () => {}),
    );
  }

  private *ticksUntil(isFound: () => boolean, onGiveUp: () => void): Progress {
    const { playback } = this;
    const maxIdleTicks = MAX_IDLE_UNITS * ticksPerUnitOf(playback.history.present);
    for (let done = 0, idleTicks = 0; !this.isAtEnd; done++) {
      if (idleTicks >= maxIdleTicks) return onGiveUp();
      playback.step();
      if (isFound()) return;
      if (playback.pastTick === undefined && !this.isRunningAJob) idleTicks++;
      yield done / (done + maxIdleTicks);
    }
  }

  /** Whether a search should stop. After a workload, only processes that the user started are worth waiting for. */
  private get isAtEnd(): boolean {
    const { pastTick, showsWorkloadEnd, history } = this.playback;
    const { halted, processes, terminal } = history.present;
    if (pastTick !== undefined) return false;
    if (halted || this.session.isOver) return true;
    if (!showsWorkloadEnd || terminal.unreadInput.length > 0) return false;
    const others = [...processes.alive.values()].filter(({ who }) => who.job === undefined);
    return !others.some(({ state, wait }) => state === 'ready' || wait?.for === 'sleep');
  }

  private get isRunningAJob(): boolean {
    const { race, history } = this.playback;
    const views = race?.viewsAtTimeOf(history.present) ?? [history.present];
    return views.some(({ lastTick }) => lastTick.choices.some(({ who }) => who.job !== undefined));
  }

  /** Returns the last tick, up to `tick`, with a decision. In a race, a decision under any of the policies counts. */
  private latestDecision(tick: number): number {
    const start = this.decisions[0]?.start ?? 0;
    return Math.max(...this.decisions.map((each) => each.latest(tick - start + each.start) - each.start + start));
  }
}
