// The dashboard without a screen: keystrokes go in, and the state that the panes draw comes out.
import { plural } from '../../abi/text.js';
import type { Lesson, Scene } from '../../lessons/lesson.js';
import { LessonPlayer } from '../../lessons/player.js';
import type { Input } from '../../machine/inputs.js';
import { Session } from '../../machine/session.js';
import type { Dialog } from '../dialogs/dialog.js';
import { pressInDialog } from '../dialogs/dialogs.js';
import type { Look } from '../draw/theme.js';
import { History } from '../history/history.js';
import { bindingFor } from '../input/bindings.js';
import type { Controls, Need } from '../input/controls.js';
import type { Keystroke } from '../input/key-decoder.js';
import { LineEditor } from '../input/line-editor.js';
import { Navigation } from '../layout/navigation.js';
import { ShellLine } from '../panes/shell/shell-line.js';
import { Decisions } from '../playback/decisions.js';
import { LOG_IS_FIXED } from '../playback/log-source.js';
import { type Pace, Playback } from '../playback/playback.js';
import { Race } from '../playback/race.js';
import type { Source } from '../playback/source.js';
import { Stepper } from '../playback/stepper.js';
import { clockOf } from '../sentences/describe.js';
import type { Urgency } from '../terminal/frame-pacer.js';
import { endNotice, lessonBeside } from './lesson-order.js';
import type { MenuEntry, Scenario, StepSize } from './scenario.js';

export interface DashboardOptions extends Scenario, Pace {
  readonly look: Look;
  menu(): readonly MenuEntry[];
  /** A lesson's long runs are played in so many steps. */
  readonly stepsARun?: number;
  /** Without it, the size of a step depends on the workload. */
  readonly step?: StepSize;
}

export interface Observer {
  changed(urgency: Urgency): void;
  quit(): void;
  /** Saves what is on screen, and returns what to say about that. */
  saveScreen(): string;
  /** The machine has been shut down from within. */
  shutDown(): void;
  open(stage: Scenario | undefined): void;
}

export class Dashboard implements Controls {
  readonly lacks: Partial<Record<Need, string>>;
  readonly session: Source;
  readonly playback: Playback;
  readonly stepper: Stepper;
  readonly navigation = new Navigation();
  readonly shellLine: ShellLine;
  readonly promptEditor = new LineEditor();
  look: Look;
  dialog: Dialog | undefined;
  notice: string | undefined;
  private noticeBeforeKey: string | undefined;
  private scene: Scene | undefined;
  /** Keys wait here while long work is under way. */
  private strokes: Keystroke[] = [];
  /** Ticks in a row in which nothing happened. */
  private idleTicks = 0;

  constructor(
    readonly options: DashboardOptions,
    readonly observer: Observer,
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
      const each = new Decisions();
      bus.subscribe(each.listen);
      return each;
    });
    session.boot();
    this.navigation.setLayout(options.layout ?? (isAboutScheduling(session.options) ? 'cpu' : 'overview'));
    const player =
      lesson && session instanceof Session ? new LessonPlayer(lesson, session, options.stepsARun) : undefined;
    const race = options.rivals && new Race({ session, history }, options.rivals);
    this.lacks = {
      machine: session.findings ? LOG_IS_FIXED : race && 'A race takes no input, so that it stays fair.',
      panes: race && 'A race has just this one pane.',
      log: session.findings ? undefined : 'Findings are those of a log; see --play.',
    };
    if (this.lacks.machine) this.navigation.lockControls();
    this.playback = new Playback(session, history, player, race, options, () => this.afterTicks());
    this.stepper = new Stepper(this.playback, session, decisions, options.step);
    this.shellLine = new ShellLine(this);
    if (lesson) this.moveBeat(1);
    else if (!options.paused) this.playback.resume();
  }

  /** Nothing has been entered, and nothing is prepared: the moment to say what to try. */
  get isNew(): boolean {
    const { lesson, pastTick } = this.playback;
    return (
      !lesson &&
      !this.lacks.machine &&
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

  /** What a clicker's two keys do. */
  click(by: 1 | -1): void {
    if (this.playback.lesson) this.moveBeat(by);
    else if (by > 0) this.stepForward();
    else this.stepBack();
  }

  press(stroke: Keystroke): void {
    const { work } = this.playback;
    if (work.current && stroke.kind === 'key' && ['escape', 'ctrl-c'].includes(stroke.name)) {
      work.end();
      // Keys that were waiting would only start the work again. What was typed is kept.
      this.strokes = this.strokes.filter(({ kind }) => kind === 'text' && this.navigation.mode === 'shell');
      this.settle();
      this.notice = `Ended at ${clockOf(this.playback.view)}.`;
    } else this.strokes.push(stroke);
    this.settle();
    this.observer.changed('key');
  }

  /** Gives inputs to the machine. In the past that means a branch, which is asked about first. */
  act(inputs: readonly Input[], onDone?: () => void): void {
    this.playback.afterBeat(() => this.actNow(inputs, onDone));
  }

  private actNow(inputs: readonly Input[], onDone?: () => void): void {
    const { playback, session } = this;
    playback.reveal();
    const carryOut = (): void => {
      const refusal = inputs.map((input) => session.apply(input)).find(Boolean);
      if (refusal) this.notice = `Refused: ${refusal}.`;
      else onDone?.();
    };
    if (playback.pastTick === undefined) carryOut();
    else if (!session.options.scratch) {
      this.notice =
        'On a writable image the past is view-only. End returns to the present; start with --scratch to try a what-if.';
    } else {
      playback.pause();
      const dropped = plural(playback.history.present.tick - playback.pastTick, 'later tick');
      this.ask(`Branch from ${clockOf(playback.view)}? ${dropped} will be dropped.`, () => playback.branch(carryOut));
    }
  }

  /** Gives inputs to the terminal. */
  enter(inputs: readonly Input[], onDone?: () => void): void {
    this.act(inputs, () => {
      onDone?.();
      if (this.playback.lesson && this.playback.paused) this.playback.playToPrompt();
    });
  }

  reboot(): void {
    const { playback } = this;
    this.act([{ kind: 'reboot' }], () => {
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

  moveBeat(by: number): void {
    const { playback } = this;
    if (!playback.lesson) return;
    const { beat, lesson } = playback.lesson;
    const next = beat + by;
    if (next < lesson.beats.length) playback.playBeat(Math.max(0, next), by < 0, () => this.followLesson());
    if (next < 0 || next >= lesson.beats.length) playback.afterBeat(() => this.passEndOf(lesson, by));
  }

  /** It takes a second click, so that one too many does not end a lesson. */
  private passEndOf(lesson: Lesson, by: number): void {
    const entry = lessonBeside(this.options.menu(), lesson, by);
    const notice = endNotice(by, entry);
    if (entry && notice === this.noticeBeforeKey) this.observer.open(entry.scenario());
    else this.notice = notice;
  }

  /** Beyond what the bus mirrors, only the present can be read. */
  bytesOf(block: number): Uint8Array | undefined {
    const { view, pastTick } = this.playback;
    return view.disk.bytesOf(block) ?? (pastTick === undefined ? this.session.peekBlock(block) : undefined);
  }

  askToQuit(): void {
    const loses = this.session.options.scratch ? ' What was written on the scratch disk will be gone.' : '';
    this.ask(`Quit PennOS?${loses}`, () => this.observer.quit());
  }

  close(): void {
    this.playback.close();
    this.shellLine.editor.close();
    this.promptEditor.close();
  }

  private ask(text: string, onYes: () => void): void {
    this.dialog = { kind: 'question', text, onYes };
  }

  /** Outside the editors every character is a key of its own, and any of them may change the mode. */
  private nextStroke(): Keystroke | undefined {
    const stroke = this.strokes.shift();
    if (stroke?.kind !== 'text' || this.isTyping) return stroke;
    const text = String.fromCodePoint(stroke.text.codePointAt(0) ?? 0);
    if (text !== stroke.text) this.strokes.unshift({ kind: 'text', text: stroke.text.slice(text.length) });
    return { kind: 'text', text };
  }

  private dispatch(stroke: Keystroke): void {
    const { dialog, navigation, shellLine } = this;
    // An Alt key that means nothing here must not even close a question.
    if (stroke.kind === 'key' && stroke.name.startsWith('alt-') && !bindingFor(stroke.name, navigation.mode)) return;
    this.noticeBeforeKey = this.notice;
    this.notice = undefined;
    if (dialog && pressInDialog(this, dialog, stroke)) return;
    if (stroke.kind === 'paste' && this.lacks.machine) {
      this.notice = this.lacks.machine;
      return;
    }
    if (stroke.kind === 'paste' || (stroke.kind === 'text' && navigation.mode === 'shell')) {
      navigation.startTyping();
      if (stroke.kind === 'paste') shellLine.paste(stroke.text);
      else shellLine.editor.insert(stroke.text);
      return;
    }
    const key = stroke.kind === 'key' ? stroke.name : stroke.text;
    const binding = bindingFor(this.asClicker(key), navigation.mode);
    if (binding?.where === 'shell') navigation.startTyping();
    const objection = binding?.needs && this.lacks[binding.needs];
    if (objection) this.notice = objection;
    else if (binding) binding.run(this, key);
    else if (this.lacks.machine) this.notice = '? lists the keys.';
    else if (navigation.mode === 'controls')
      this.notice = 'The controls have the keys. Esc goes back to typing; ? lists the keys.';
  }

  /** Many clickers send arrows, and many laptops have no PgDn. */
  private asClicker(key: string): string {
    const { navigation, playback, shellLine } = this;
    if (navigation.mode !== 'shell' || shellLine.editor.value !== '') return key;
    const inLesson = playback.lesson !== undefined;
    const sideways = inLesson || playback.paused;
    const upright = inLesson && !shellLine.hasEntered;
    if ((key === 'right' && sideways) || (key === 'down' && upright)) return 'pagedown';
    return (key === 'left' && sideways) || (key === 'up' && upright) ? 'pageup' : key;
  }

  private afterTicks(): void {
    this.settle();
    const { paused, pastTick } = this.playback;
    this.observer.changed(this.idleTicks > 1 && !paused && pastTick === undefined ? 'idle' : 'tick');
  }

  /** Catches up with waiting keys and with the lesson. */
  settle(): void {
    const { lesson, work } = this.playback;
    while (!work.current && this.strokes.length > 0) {
      const stroke = this.nextStroke();
      if (stroke) this.dispatch(stroke);
    }
    if (work.current) return;
    if (lesson && lesson.scene !== this.scene) this.followLesson();
    // A lesson that logs out stays on screen, so that the class can look back.
    if (this.session.halted === 'shutdown' && !lesson?.isInCharge) this.observer.shutDown();
  }

  private followLesson(): void {
    this.scene = this.playback.lesson?.scene;
    if (this.scene?.asks) this.playback.poseLastChoice();
    if (this.scene) this.navigation.follow(this.scene, this.playback.view);
  }
}

const isAboutScheduling = ({ workload, setup }: Source['options']): boolean =>
  workload !== undefined || (setup?.cpus ?? 1) > 1;
