// Plays a lesson on a session, a beat at a time. If the lecturer has changed anything in between,
// the run is rebuilt from the start, so that the lesson's PIDs and ticks still hold.
import type { MachineEvent } from '../events/events.js';
import { isLogged, LOG_NAMES } from '../logs/log-events.js';
import type { Session } from '../machine/session.js';
import type { Lesson, Sight, Step } from './lesson.js';

/** A long `run` takes several ticks at a time, so that the class never waits for more steps than this. */
const STEPS_A_RUN = 40;

export class LessonPlayer {
  /** The index of the beat on screen. */
  beat = -1;
  /** What the lesson last asked to be shown. */
  sight: Sight | undefined;
  /** A step of this beat that could not be carried out. */
  problem: string | undefined;
  private remaining: Iterator<void> | undefined;
  private revision: number;
  private readonly names = new Map<number, string>();
  private awaited: { readonly event: string; readonly subject?: string; seen: boolean } | undefined;

  /** The session must have just booted. */
  constructor(
    readonly lesson: Lesson,
    private readonly session: Session,
  ) {
    this.revision = session.revision;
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

  /** Starts a beat; `step` or `finish` plays it. */
  begin(beat: number): void {
    this.finish();
    if (beat !== this.beat + 1 || !this.isInCharge) {
      this.session.rewind(-1);
      this.sight = undefined;
      for (let earlier = 0; earlier < beat; earlier++) for (const _ of this.play(earlier));
    }
    this.beat = beat;
    this.problem = undefined;
    this.remaining = this.play(beat);
    this.step();
  }

  step(): void {
    if (!this.remaining) return;
    if (this.remaining.next().done) this.remaining = undefined;
    this.revision = this.session.revision;
  }

  finish(): void {
    while (this.remaining) this.step();
  }

  private *play(beat: number): Generator<void> {
    const steps = this.lesson.beats[beat]?.steps ?? [];
    for (const step of steps) {
      if (step.kind === 'input') this.report(step, this.session.apply(step.input));
      else if (step.kind === 'run') yield* this.run(step.ticks);
      else if (step.kind === 'until') yield* this.runUntil(step);
      else this.sight = { ...step };
    }
  }

  private *run(ticks: number): Generator<void> {
    const batch = Math.ceil(ticks / STEPS_A_RUN);
    for (let done = 0; done < ticks && !this.session.halted; done++) {
      if (done % batch === 0) yield;
      this.session.tick();
    }
  }

  private *runUntil(step: Extract<Step, { kind: 'until' }>): Generator<void> {
    const { session } = this;
    const awaited = { ...step, seen: false };
    const reached = (): boolean => awaited.seen || (step.event === 'prompt' && session.atPrompt);
    this.awaited = awaited;
    for (let done = 0; done < step.within && !reached() && !session.halted; done++) {
      if (done % Math.ceil((done + 1) / STEPS_A_RUN) ** 2 === 0) yield;
      session.tick();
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
    } else if (awaited && (event.type === 'idle' || event.type === 'halted')) {
      awaited.seen ||= awaited.event === (event.type === 'idle' ? 'idle' : event.cause);
    }
    if (event.type === 'reaped') this.names.delete(event.pid);
  }

  private report(step: Step, problem: string | undefined): void {
    if (problem) this.problem ??= `Lesson line ${step.line}: ${problem}.`;
  }
}
