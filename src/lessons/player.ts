// Plays a lesson on a session, one beat (a caption and its steps) at a time. If the lecturer has changed anything
// between beats, the run is rebuilt from the start, so that the lesson's PIDs and ticks still hold.
import type { MachineEvent } from '../events/events.js';
import { isLogged, LOG_NAMES } from '../logs/log-events.js';
import type { Progress, Session } from '../machine/session.js';
import type { Lesson, ScreenRequest, Step } from './lesson.js';

/** A long `run` line shows several ticks in each frame, so that it never takes more frames than this. */
const FRAMES_PER_RUN = 40;
/** The session keeps every input in memory, so that it can go back in time. */
const MAX_INPUTS = 250_000;

export class LessonPlayer {
  /** The index of the beat on screen. */
  beat = -1;
  screenRequest: ScreenRequest;
  /** Says which step of this beat could not be carried out, if any. */
  problem: string | undefined;
  /** The rest of the beat. It yields true when a frame should be drawn, and false only to let keys be handled. */
  private remaining: Iterator<boolean> | undefined;
  /** The tick in which the latest beat should end, going by its `run` lines. */
  private expectedEndTick = 0;
  private revision: number;
  private readonly names = new Map<number, string>();
  private awaited: { readonly event: string; readonly pidOrName?: string; seen: boolean } | undefined;

  /** The session must have just booted. */
  constructor(
    readonly lesson: Lesson,
    private readonly session: Session,
    private readonly framesPerRun = FRAMES_PER_RUN,
  ) {
    this.revision = session.revision;
    this.screenRequest = { layout: lesson.layout, highlighted: [] };
    this.names.set(1, 'init').set(2, 'shell');
    session.bus.subscribe((event) => this.observe(event));
  }

  get playing(): boolean {
    return this.remaining !== undefined;
  }

  /** True if nobody has changed the session since the lesson's last step. */
  get isInSync(): boolean {
    return this.session.revision === this.revision;
  }

  /** Brings the session to the start of a beat. `step` or `finish` then plays the beat. */
  *begin(beat: number): Progress {
    yield* this.finish();
    if (beat !== this.beat + 1 || !this.isInSync) {
      this.session.rewind(-1);
      this.screenRequest = { layout: this.lesson.layout, highlighted: [] };
      const total = this.lesson.beats.slice(0, beat).reduce((sum, each) => sum + each.ticks, 1);
      for (let earlier = 0; earlier < beat; earlier++) {
        this.start(earlier);
        for (const _ of this.finish()) yield Math.min(1, this.session.bus.tick / total);
      }
    }
    this.start(beat);
    this.step();
  }

  /** Plays up to the next frame. Returns false if it paused before reaching one, to keep the keyboard responsive. */
  step(): boolean {
    const next = this.remaining?.next();
    if (next?.done) this.remaining = undefined;
    if (next) this.revision = this.session.revision;
    return next?.value !== false;
  }

  /** Plays the rest of the beat. If the caller gives up part-way, the next beat rebuilds the run from the start. */
  *finish(): Progress {
    const { bus } = this.session;
    const from = bus.tick;
    try {
      while (this.remaining) {
        this.step();
        yield Math.min(1, (bus.tick - from) / Math.max(1, this.expectedEndTick - from));
      }
    } finally {
      if (this.remaining) this.revision = -1;
      this.remaining = undefined;
    }
  }

  private start(beat: number): void {
    this.beat = beat;
    this.problem = undefined;
    this.screenRequest = { ...this.screenRequest, highlighted: [], asksQuestion: false };
    this.expectedEndTick = this.session.bus.tick + (this.lesson.beats[beat]?.ticks ?? 0);
    this.remaining = this.play(beat);
  }

  private *play(beat: number): Generator<boolean> {
    const steps = this.lesson.beats[beat]?.steps ?? [];
    for (const step of steps) {
      if (step.kind === 'input' && this.session.inputs.length >= MAX_INPUTS) {
        this.noteProblem(step, `the beat stops here, at the limit of ${MAX_INPUTS.toLocaleString('en')} inputs`);
        return;
      }
      if (step.kind === 'input') this.noteProblem(step, this.session.apply(step.input));
      else if (step.kind === 'run') yield* this.run(step.ticks);
      else if (step.kind === 'until') yield* this.runUntil(step);
      else if (step.kind === 'layout')
        this.screenRequest = { ...this.screenRequest, layout: step.layout, paneRequest: undefined };
      else if (step.kind === 'ask') this.screenRequest = { ...this.screenRequest, asksQuestion: true };
      else if (step.kind === 'light') this.screenRequest = { ...this.screenRequest, highlighted: step.names };
      else this.screenRequest = { ...this.screenRequest, paneRequest: step };
    }
  }

  private *run(ticks: number): Generator<boolean> {
    const { session } = this;
    const end = session.bus.tick + ticks;
    const batch = Math.max(1, Math.ceil(ticks / this.framesPerRun));
    while (session.bus.tick < end && !session.halted) yield* this.runOneFrame(Math.min(batch, end - session.bus.tick));
  }

  private *runOneFrame(ticks: number, shouldContinue = (): boolean => true): Generator<boolean> {
    const { session } = this;
    const end = session.bus.tick + ticks;
    for (let first = true; session.bus.tick < end && shouldContinue() && !session.halted; first = false) {
      yield first;
      session.runBriefly(end, shouldContinue);
    }
  }

  private *runUntil(step: Extract<Step, { kind: 'until' }>): Generator<boolean> {
    const { session } = this;
    const awaited = { ...step, seen: false };
    const reached = (): boolean =>
      awaited.seen || (step.event === 'prompt' && session.atPrompt) || (step.event === 'done' && !session.hasWorkload);
    this.awaited = awaited;
    for (let done = 0; done < step.within && !reached() && !session.halted; ) {
      const ticks = Math.min(step.within - done, Math.max(1, Math.ceil((done + 1) / this.framesPerRun) ** 2));
      yield* this.runOneFrame(ticks, () => !reached());
      done += ticks;
    }
    this.awaited = undefined;
    const wanted = [step.event, step.pidOrName].filter(Boolean).join(' ');
    const cause = session.halted ? 'before the machine stopped' : `within ${step.within} ticks`;
    if (!reached()) this.noteProblem(step, `no ${wanted} ${cause}`);
  }

  private observe(event: MachineEvent): void {
    if (event.type === 'created') this.names.set(event.pid, event.argv[0] ?? '');
    const { awaited } = this;
    if (awaited && isLogged(event)) {
      const matches = [undefined, String(event.pid), this.names.get(event.pid)];
      awaited.seen ||= LOG_NAMES[event.type].toLowerCase() === awaited.event && matches.includes(awaited.pidOrName);
    } else if (awaited && ['idle', 'halted', 'missed', 'stolen', 'deadlock', 'choosing'].includes(event.type)) {
      awaited.seen ||= awaited.event === (event.type === 'halted' ? event.cause : event.type);
    }
    if (event.type === 'reaped') this.names.delete(event.pid);
  }

  private noteProblem(step: Step, problem: string | undefined): void {
    if (problem) this.problem ??= `Lesson line ${step.line}: ${problem}.`;
  }
}
