// Holds the state of one dashboard, apart from any screen. Keystrokes change the state, and the panes draw it.
import { plural } from '../../abi/text.js';
import { LessonPlayer } from '../../lessons/player.js';
import type { Input } from '../../machine/inputs.js';
import { Session } from '../../machine/session.js';
import type { Dialog } from '../dialogs/dialog.js';
import type { Hit } from '../draw/hit.js';
import type { Look } from '../draw/theme.js';
import { History } from '../history/history.js';
import type { Controls, Requirement } from '../input/controls.js';
import type { Keystroke } from '../input/key-decoder.js';
import { KeyDispatcher } from '../input/key-dispatcher.js';
import { LineEditor } from '../input/line-editor.js';
import { Navigation } from '../layout/navigation.js';
import { clickInDashboard } from '../mouse/dashboard-clicks.js';
import { ShellLine } from '../panes/shell/shell-line.js';
import { Decisions } from '../playback/decisions.js';
import { LOG_HAS_NO_MACHINE } from '../playback/log-source.js';
import { Playback } from '../playback/playback.js';
import { Race } from '../playback/race.js';
import type { Source } from '../playback/source.js';
import { Stepper } from '../playback/stepper.js';
import { clockOf } from '../sentences/describe.js';
import type { RedrawCause } from '../terminal/frame-pacer.js';
import { LessonControls } from './lesson-controls.js';
import type { PageActions } from './page-actions.js';
import type { DashboardOptions, Scenario } from './scenario.js';

/** What a dashboard asks of whoever runs it. */
export interface DashboardObserver {
  changed(cause: RedrawCause): void;
  quit(): void;
  /** Saves what is on screen, and returns a notice about the result. */
  saveScreen(): string;
  /** The machine has shut itself down, as after `logout`. */
  shutDown(): void;
  /** Opens a lesson or an example. Without one, it returns to the main dashboard. */
  open(scenario: Scenario | undefined): void;
  /** Opens the editor. */
  edit(): void;
  hasUnsavedTable(): boolean;
  readonly page?: PageActions;
}

export class Dashboard implements Controls {
  readonly unavailable: Partial<Record<Requirement, string>>;
  readonly session: Source;
  readonly playback: Playback;
  readonly stepper: Stepper;
  readonly navigation = new Navigation();
  readonly shellLine: ShellLine;
  readonly promptEditor = new LineEditor();
  look: Look;
  dialog: Dialog | undefined;
  notice: string | undefined;
  private readonly keys = new KeyDispatcher(this);
  private readonly lessonControls = new LessonControls(this, this.keys);
  /** How many ticks in a row nothing has happened. */
  private idleTicks = 0;

  constructor(
    readonly options: DashboardOptions,
    readonly observer: DashboardObserver,
  ) {
    const { session, lesson } = options;
    const history = new History();
    this.session = session;
    this.look = options.look;
    this.notice = options.notice;
    session.bus.subscribe(history.listen);
    session.bus.subscribe((event) => {
      const { type } = event;
      if (type === 'policy-failed') this.notice = `Now under pennos, because ${event.message}.`;
      if (type !== 'tick') this.idleTicks = type === 'idle' ? this.idleTicks + 1 : 0;
    });
    const decisions = [session, ...(options.rivals ?? [])].map(({ bus }) => {
      const recorded = new Decisions();
      bus.subscribe(recorded.listen);
      return recorded;
    });
    session.boot();
    this.navigation.setLayout(options.layout ?? (isAboutScheduling(session.options) ? 'cpu' : 'overview'));
    const player =
      lesson && session instanceof Session ? new LessonPlayer(lesson, session, options.stepsPerRun) : undefined;
    const race = options.rivals && new Race({ session, history }, options.rivals);
    this.unavailable = {
      machine: session.findings ? LOG_HAS_NO_MACHINE : race && 'A race takes no input, so that it stays fair.',
      panes: race && 'A race has just this one pane.',
      log: session.findings
        ? undefined
        : `Findings are those of a log; ${observer.page ? 'drop one on the page' : 'see --play'}.`,
      page: observer.page ? undefined : 'That key works in the page that --web writes.',
    };
    if (this.unavailable.machine) this.navigation.disableShell();
    this.playback = new Playback(session, history, player, race, options, () => this.afterTicks());
    this.stepper = new Stepper(this.playback, session, decisions, options.step);
    this.shellLine = new ShellLine(this);
    if (lesson) this.lessonControls.moveBeat(1);
    else if (!options.paused) this.playback.resume();
  }

  /** Whether this is a bare machine on which nothing has been typed yet, so that a hint should be shown. */
  get isNew(): boolean {
    const { lesson, pastTick } = this.playback;
    return (
      !lesson &&
      !this.unavailable.machine &&
      !this.session.options.workload &&
      this.session.inputs.length === 0 &&
      pastTick === undefined
    );
  }

  /** Whether characters go to a line that is being edited. */
  get isTyping(): boolean {
    const { dialog, navigation } = this;
    return dialog ? dialog.kind === 'block' || dialog.kind === 'policy' : navigation.mode === 'shell';
  }

  /** Handles PgDn and PgUp, which move by a beat in a lesson and by a step elsewhere. */
  pressPageKey(by: 1 | -1): void {
    if (this.playback.lesson) this.lessonControls.moveBeat(by);
    else if (by > 0) this.stepForward();
    else this.stepBack();
  }

  press(keystroke: Keystroke): void {
    if (this.keys.accept(keystroke)) {
      this.catchUp();
      this.notice = `Ended at ${clockOf(this.playback.view)}.`;
    }
    this.catchUp();
    this.observer.changed('key');
  }

  /** A click does not wait for long work as a key does, since something else will be in its place by then. */
  click(hit: Hit): void {
    if (this.playback.work.current) return;
    clickInDashboard(this, hit);
    this.catchUp();
  }

  /** Gives inputs to the machine. If the screen shows the past, the user must first agree to drop the later ticks. */
  applyInputs(inputs: readonly Input[], onDone?: () => void): void {
    this.playback.afterBeat(() => this.applyNow(inputs, onDone));
  }

  private applyNow(inputs: readonly Input[], onDone?: () => void): void {
    const { playback, session } = this;
    playback.revealAnswer();
    const apply = (): void => {
      const refusal = inputs.map((input) => session.apply(input)).find(Boolean);
      if (refusal) this.notice = `Refused: ${refusal}.`;
      else onDone?.();
    };
    if (playback.pastTick === undefined) apply();
    else if (!session.options.scratch) {
      this.notice =
        'On a writable image the past is view-only. End returns to the present; start with --scratch to try a what-if.';
    } else {
      playback.pause();
      const dropped = plural(playback.history.present.tick - playback.pastTick, 'later tick');
      this.ask(`Branch from ${clockOf(playback.view)}? ${dropped} will be dropped.`, () => playback.branch(apply));
    }
  }

  /** Gives typed inputs to the machine. In a paused lesson, the machine then runs until the next prompt. */
  typeInputs(inputs: readonly Input[], onDone?: () => void): void {
    this.applyInputs(inputs, () => {
      onDone?.();
      if (this.playback.lesson && this.playback.paused) this.playback.playToPrompt();
    });
  }

  reboot(): void {
    const { playback } = this;
    this.applyInputs([{ kind: 'reboot' }], () => {
      if (!playback.paused) playback.resume();
      else while (!this.session.atPrompt) playback.step();
    });
  }

  stepForward(): void {
    this.stepper.forward(() => {
      this.notice = `Nothing was decided up to ${clockOf(this.playback.view)}. Another step looks further.`;
    });
  }

  stepBack(): void {
    this.stepper.back(() => {
      this.notice = `History starts at ${clockOf(this.playback.view)}.`;
    });
  }

  /** Returns a block's contents. A block that no event has described can be read only in the present. */
  bytesOf(block: number): Uint8Array | undefined {
    const { view, pastTick } = this.playback;
    return view.disk.bytesOf(block) ?? (pastTick === undefined ? this.session.peekBlock(block) : undefined);
  }

  askToQuit(): void {
    const warning = this.session.options.scratch ? ' What was written on the scratch disk will be gone.' : '';
    const unsaved = this.observer.hasUnsavedTable() ? ' The table in the editor is not saved.' : '';
    this.ask(`Quit PennOS?${unsaved}${warning}`, () => this.observer.quit());
  }

  close(): void {
    this.playback.close();
    this.shellLine.editor.close();
    this.promptEditor.close();
  }

  /** Asks a question that is answered with y or n. */
  ask(text: string, onYes: () => void): void {
    this.dialog = { kind: 'question', text, onYes };
  }

  private afterTicks(): void {
    this.catchUp();
    const { paused, pastTick } = this.playback;
    const isIdle = this.idleTicks > 1 && !paused && pastTick === undefined;
    this.observer.changed(isIdle ? 'idle' : 'tick');
  }

  /** Handles the queued keys, and then what the lesson asks to show, or a shutdown. */
  catchUp(): void {
    const { lesson, work } = this.playback;
    this.keys.drain();
    if (work.current) return;
    this.lessonControls.showSceneIfChanged();
    // A lesson that logs out stays on screen, so that the class can look back.
    if (this.session.halted === 'shutdown' && !lesson?.isInSync) this.observer.shutDown();
  }
}

const isAboutScheduling = ({ workload, setup }: Source['options']): boolean =>
  workload !== undefined || (setup?.cpus ?? 1) > 1;
