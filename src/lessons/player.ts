// Plays a lesson on a session, a beat at a time. If the lecturer has changed anything in between,
// the run is rebuilt from the start, so that the lesson's PIDs and ticks still hold.
import type { MachineEvent } from '../events/events.js';
import { isLogged, LOG_NAMES } from '../logs/log-events.js';
import type { Progress, Session } from '../machine/session.js';
import type { Lesson, Scene, Step } from './lesson.js';

/** A long `run` takes several ticks at a time, so that the class never waits for more steps than this. */
const STEPS_A_RUN = 40;
/** The session keeps every input in memory, so that it can go back in time. */
const MAX_INPUTS = 250_000;

export class LessonPlayer {
  /** The index of the beat on screen. */
  beat = -1;
  scene: Scene;
  /** A step of this beat that could not be carried out. */
  problem: string | undefined;
  /** It yields true where the class should see a frame, and false just to let keys in. */
  private remaining: Iterator<boolean> | undefined;
  /** The tick in which the latest beat should end, going by its `run` lines. */
  private dueTick = 0;
  private revision: number;
  private readonly names = new Map<number, string>();
  private awaited: { readonly event: string; readonly subject?: string; seen: boolean } | undefined;

  /** The session must have just booted. */
  constructor(
    readonly lesson: Lesson,
    private readonly session: Session,
    private readonly stepsARun = STEPS_A_RUN,
  ) {
    this.revision = session.revision;
    this.scene = { layout: lesson.layout, lit: [] };
    this.names.set(1, 'init').set(2, 'shell');
    session.bus.subscribe((event) => this.observe(event));
  }

  get playing(): boolean {
    return this.remaining !== undefined;
  }

  /** Nothing has happened since the lesson's last step. */
  get isInCharge(): boolean {
    return this.session.revision === this.revision;
  }

  /** Gets to the start of a beat; `step` or `finish` plays it. */
  *begin(beat: number): Progress {
    yield* this.finish();
    if (beat !== this.beat + 1 || !this.isInCharge) {
      this.session.rewind(-1);
      this.scene = { layout: this.lesson.layout, lit: [] };
      const total = this.lesson.beats.slice(0, beat).reduce((sum, each) => sum + each.ticks, 1);
      for (let earlier = 0; earlier < beat; earlier++) {
        this.start(earlier);
        for (const _ of this.finish()) yield Math.min(1, this.session.bus.tick / total);
      }
    }
    this.start(beat);
    this.step();
  }

  /** Returns false if it stopped short of the next frame, because that takes long. */
  step(): boolean {
    const piece = this.remaining?.next();
    if (piece?.done) this.remaining = undefined;
    if (piece) this.revision = this.session.revision;
    return piece?.value !== false;
  }

  /** If it is ended early, the rest of the beat is dropped, and the next beat rebuilds the run. */
  *finish(): Progress {
    const { bus } = this.session;
    const from = bus.tick;
    try {
      while (this.remaining) {
        this.step();
        yield Math.min(1, (bus.tick - from) / Math.max(1, this.dueTick - from));
      }
    } finally {
      if (this.remaining) this.revision = -1;
      this.remaining = undefined;
    }
  }

  private start(beat: number): void {
    this.beat = beat;
    this.problem = undefined;
    this.scene = { ...this.scene, lit: [], asks: false };
    this.dueTick = this.session.bus.tick + (this.lesson.beats[beat]?.ticks ?? 0);
    this.remaining = this.play(beat);
  }

  private *play(beat: number): Generator<boolean> {
    const steps = this.lesson.beats[beat]?.steps ?? [];
    for (const step of steps) {
      if (step.kind === 'input' && this.session.inputs.length >= MAX_INPUTS) {
        this.report(step, `the beat stops here, at the limit of ${MAX_INPUTS.toLocaleString('en')} inputs`);
        return;
      }
      if (step.kind === 'input') this.report(step, this.session.apply(step.input));
      else if (step.kind === 'run') yield* this.run(step.ticks);
      else if (step.kind === 'until') yield* this.runUntil(step);
      else if (step.kind === 'layout') this.scene = { ...this.scene, layout: step.layout, sight: undefined };
      else if (step.kind === 'ask') this.scene = { ...this.scene, asks: true };
      else if (step.kind === 'light') this.scene = { ...this.scene, lit: step.names };
      else this.scene = { ...this.scene, sight: step };
    }
  }

  private *run(ticks: number): Generator<boolean> {
    const { session } = this;
    const end = session.bus.tick + ticks;
    const batch = Math.max(1, Math.ceil(ticks / this.stepsARun));
    while (session.bus.tick < end && !session.halted) yield* this.frame(Math.min(batch, end - session.bus.tick));
  }

  private *frame(ticks: number, more = (): boolean => true): Generator<boolean> {
    const { session } = this;
    const end = session.bus.tick + ticks;
    for (let first = true; session.bus.tick < end && more() && !session.halted; first = false) {
      yield first;
      session.runBriefly(end, more);
    }
  }

  private *runUntil(step: Extract<Step, { kind: 'until' }>): Generator<boolean> {
    const { session } = this;
    const awaited = { ...step, seen: false };
    const reached = (): boolean =>
      awaited.seen || (step.event === 'prompt' && session.atPrompt) || (step.event === 'done' && !session.hasWorkload);
    this.awaited = awaited;
    for (let done = 0; done < step.within && !reached() && !session.halted; ) {
      const ticks = Math.min(step.within - done, Math.max(1, Math.ceil((done + 1) / this.stepsARun) ** 2));
      yield* this.frame(ticks, () => !reached());
      done += ticks;
    }
    this.awaited = undefined;
    const wanted = [step.event, step.subject].filter(Boolean).join(' ');
    const cause = session.halted ? 'before the machine stopped' : `within ${step.within} ticks`;
    if (!reached()) this.report(step, `no ${wanted} ${cause}`);
  }

  private observe(event: MachineEvent): void {
    if (event.type === 'created') this.names.set(event.pid, event.argv[0] ?? '');
    const { awaited } = this;
    if (awaited && isLogged(event)) {
      const subjects = [undefined, String(event.pid), this.names.get(event.pid)];
      awaited.seen ||= LOG_NAMES[event.type].toLowerCase() === awaited.event && subjects.includes(awaited.subject);
    } else if (awaited && ['idle', 'halted', 'missed', 'stolen', 'deadlock', 'choosing'].includes(event.type)) {
      awaited.seen ||= awaited.event === (event.type === 'halted' ? event.cause : event.type);
    }
    if (event.type === 'reaped') this.names.delete(event.pid);
  }

  private report(step: Step, problem: string | undefined): void {
    if (problem) this.problem ??= `Lesson line ${step.line}: ${problem}.`;
  }
}
