// Holds the main dashboard, the lesson or example opened over it, and the editor, which covers both while it is open.
// The main dashboard is only paused meanwhile, so nothing on its disk is lost.

import type { SolveOptions } from '../../workloads/editing/solve.js';
import type { Problem } from '../../workloads/problem.js';
import { EDITOR_ENTRY, openPolicyPicker } from '../dialogs/dialogs.js';
import type { Hit } from '../draw/hit.js';
import { Editor, type TableFiles } from '../editor/editor.js';
import { pressInEditor } from '../editor/editor-keys.js';
import { problemOnScreen } from '../editor/problem-on-screen.js';
import type { Keystroke, UserInput } from '../input/key-decoder.js';
import { asPaste, asPastedTable, burstsIn } from '../input/unmarked-paste.js';
import { clickInEditor } from '../mouse/editor-clicks.js';
import { Mouse, type MouseHost } from '../mouse/mouse.js';
import { Dashboard, type DashboardObserver } from './dashboard.js';
import type { DashboardOptions, MenuEntry, Scenario } from './scenario.js';

const BACK_TO_MAIN: MenuEntry = {
  topic: 'Your machine',
  name: 'back',
  title: 'As you left it',
  scenario: () => undefined,
};

export interface EditorOptions {
  readonly files: TableFiles;
  solveOptions(): SolveOptions;
  /** Returns a machine of its own for the problem. */
  scenarioOf(problem: Problem): Scenario;
  /** Called with the editor at the start, if it is to be open then. */
  readonly onStart?: (editor: Editor) => void;
}

export type StackOptions = DashboardOptions & { readonly editor: EditorOptions };

export class DashboardStack {
  /** The dashboard that is on screen, unless the editor covers it. */
  dashboard: Dashboard;
  /** The user's own machine, which stays while other things are opened over it. */
  main: Dashboard;
  private editor: Editor | undefined;
  private isEditing = false;
  private readonly mouse: Mouse;
  /** The editor holds the table of this dashboard, perhaps changed, so opening it from there loads nothing. */
  private editorsDashboard: Dashboard | undefined;
  private hasAskedAfterShutdown = false;

  constructor(
    private readonly options: StackOptions,
    private readonly observer: Pick<DashboardObserver, 'changed' | 'quit' | 'saveScreen' | 'shutDown' | 'page'> &
      Pick<MouseHost, 'hitAt'>,
  ) {
    this.mouse = new Mouse(options.timers, {
      hitAt: observer.hitAt,
      click: (hit) => this.click(hit),
      scrolled: () => observer.changed('key'),
    });
    this.main = this.createMain(options);
    this.dashboard = this.main;
    options.editor.onStart?.(this.edit());
  }

  /** The editor, while it is on screen. */
  get openEditor(): Editor | undefined {
    return this.isEditing ? this.editor : undefined;
  }

  get hasUnsavedTable(): boolean {
    return this.editor?.isChanged === true;
  }

  /** Shows a message on whatever is in front. */
  notify(notice: string): void {
    (this.openEditor ?? this.dashboard).notice = notice;
    this.observer.changed('tick');
  }

  /** Puts a scenario in front, over the main dashboard. Without one, the dashboard that the editor covers comes back. */
  show(scenario?: Scenario): void {
    this.isEditing = false;
    if (scenario) this.open(scenario);
    this.observer.changed('key');
  }

  /** Makes another machine the user's own. The disk of the earlier one is gone, but the editor keeps its table. */
  replaceMain(scenario: Scenario): void {
    const { look, playback } = this.dashboard;
    this.open(undefined);
    this.main.close();
    this.main = this.createMain({ ...this.optionsFor(scenario, playback.tickMs), look });
    this.dashboard = this.main;
    this.show();
  }

  /** Takes inputs that arrived together. Where they would run as hotkeys, a burst of text is taken as a paste. */
  receive(inputs: readonly UserInput[]): void {
    for (const burst of burstsIn(inputs)) {
      const { navigation, isTyping } = this.dashboard;
      const inControls = navigation.mode === 'controls' && !isTyping;
      const paste = this.isEditing ? asPastedTable(burst) : inControls && asPaste(burst);
      for (const input of paste ? [paste] : burst) {
        if (input.kind === 'mouse') this.mouse.receive(input);
        else this.press(input);
      }
    }
  }

  close(): void {
    this.open(undefined);
    this.main.close();
    this.editor?.close();
  }

  private click(hit: Hit): void {
    const editor = this.openEditor;
    if (editor) clickInEditor(editor, hit);
    else this.dashboard.click(hit);
    this.observer.changed('key');
  }

  private press(keystroke: Keystroke): void {
    this.mouse.forgetClick();
    const editor = this.openEditor;
    if (editor) {
      pressInEditor(editor, keystroke);
      this.observer.changed('key');
    } else this.dashboard.press(keystroke);
  }

  private get dashboardObserver(): DashboardObserver {
    return {
      ...this.observer,
      open: (scenario) => {
        this.open(scenario);
        if (scenario?.session.options.workload && !scenario.rivals) openPolicyPicker(this.dashboard);
      },
      edit: () => void this.edit(),
      hasUnsavedTable: () => this.hasUnsavedTable,
    };
  }

  /** Opens the editor on the table that is on screen. */
  edit(): Editor {
    const { dashboard } = this;
    const { playback, session, options } = dashboard;
    playback.pause();
    this.editor ??= this.createEditor();
    const problem = playback.race ? options.problem : problemOnScreen(session, playback.view);
    const isAnotherTable =
      dashboard !== this.editorsDashboard || (playback.lesson !== undefined && !this.editor.isChanged);
    if (problem && isAnotherTable) this.editor.load(problem);
    this.editorsDashboard = dashboard;
    this.isEditing = true;
    return this.editor;
  }

  private createEditor(): Editor {
    const { timers, maxBlockingMs, editor } = this.options;
    const leave = (problem?: Problem): void => {
      if (problem) this.open({ ...editor.scenarioOf(problem), notice: 'Esc and then j goes back to the editor.' });
      if (problem && this.dashboard.playback.race) this.dashboard.notice = 'j goes back to the editor.';
      this.editorsDashboard = this.dashboard;
      this.isEditing = false;
    };
    const askToQuit = (): void => {
      leave();
      this.dashboard.askToQuit();
    };
    return new Editor({
      ...editor,
      timers,
      maxBlockingMs,
      leave,
      askToQuit,
      page: this.observer.page,
      changed: () => this.observer.changed('tick'),
    });
  }

  /** `logout` ends PennOS without a question, unless that would lose the editor's table. */
  private afterMainShutDown(): void {
    if (!this.hasUnsavedTable) this.observer.shutDown();
    else if (!this.hasAskedAfterShutdown) this.main.askToQuit();
    this.hasAskedAfterShutdown = this.hasUnsavedTable;
  }

  private open(scenario: Scenario | undefined): void {
    const { look, playback } = this.dashboard;
    if (this.dashboard === this.main) playback.pause();
    else this.dashboard.close();
    this.dashboard = scenario ? this.createDashboard(scenario, playback.tickMs) : this.main;
    this.dashboard.look = look;
  }

  private createMain(options: DashboardOptions): Dashboard {
    return new Dashboard(
      { ...options, menu: () => [EDITOR_ENTRY, ...options.menu()] },
      { ...this.dashboardObserver, shutDown: () => this.afterMainShutDown() },
    );
  }

  private createDashboard(scenario: Scenario, tickMs: number): Dashboard {
    const options = this.optionsFor(scenario, tickMs);
    return new Dashboard(
      { ...options, menu: () => [EDITOR_ENTRY, BACK_TO_MAIN, ...options.menu()] },
      { ...this.dashboardObserver, shutDown: () => this.open(undefined) },
    );
  }

  private optionsFor(scenario: Scenario, tickMs: number): DashboardOptions {
    const { look, timers, maxBlockingMs, step, menu } = this.options;
    return { ...scenario, look, timers, tickMs, maxBlockingMs, step, menu };
  }
}
