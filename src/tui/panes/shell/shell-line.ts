// Holds the line being typed at the shell, with its history and completion, and sends it to the machine as input.
import type { Input } from '../../../machine/inputs.js';
import { listPolicies } from '../../../machine/policies.js';
import type { MachineControls } from '../../dashboard/interfaces.js';
import { complete } from '../../input/completion.js';
import { LineEditor } from '../../input/line-editor.js';
import { LineHistory } from '../../input/line-history.js';
import { listFiles } from './shell-files.js';

const textInput = (value: string): Input => ({ kind: 'text', text: value });

export class ShellLine {
  readonly editor = new LineEditor();
  /** Ctrl-L hid the output before `line`. Views of the ticks before `tick` still show that output. */
  cleared = { tick: 0, line: 0 };
  /** True once the user, and not only a lesson, has entered a line. */
  hasEntered = false;
  private readonly history = new LineHistory();
  private endOfInputSent = false;

  constructor(private readonly dashboard: MachineControls) {
    const { session, playback } = dashboard;
    session.bus.subscribe((event) => {
      if (event.type === 'rewound') this.cleared = { tick: 0, line: 0 };
      if (event.type === 'rewound' || event.type === 'input-dropped') this.endOfInputSent = false;
      if (event.type !== 'input-taken' || event.echo !== '' || !this.endOfInputSent) return;
      this.endOfInputSent = false;
      // A Ctrl-D that was typed ahead has reached the prompt after all.
      if (playback.history.present.terminal.shellHasTerminal) dashboard.askToQuit();
    });
  }

  submit(): void {
    this.send([this.editor.value], '', '');
  }

  /** Enters every finished line of the text. An unfinished last line stays in the editor. */
  paste(pasted: string): void {
    const { before, after } = this.editor;
    const lines = (before + pasted.replace(/[^\P{Cc}\t\r\n]/gu, '')).split(/\r\n|\r|\n/);
    const unfinished = lines.pop() ?? '';
    if (lines.length > 0) this.send(lines, unfinished, after);
    else this.editor.set(unfinished, after);
  }

  /** Handles Ctrl-C and Ctrl-Z. While the past is on screen, they only discard a line that has been typed. */
  signal(kind: 'interrupt' | 'suspend'): void {
    const { dashboard, editor } = this;
    const discardsLineOnly = editor.value !== '' && dashboard.playback.pastTick !== undefined;
    editor.set('');
    this.history.add('');
    if (!discardsLineOnly) dashboard.typeInputs([{ kind }]);
  }

  /** Handles Ctrl-D, which deletes a character, offers to quit, or ends a program's input. */
  endInput(): void {
    const { dashboard, editor } = this;
    const { terminal, halted } = dashboard.playback.view;
    const atPrompt = halted || (terminal.shellHasTerminal && terminal.unreadInput.length === 0);
    if (editor.after !== '' || (editor.value !== '' && terminal.shellHasTerminal)) editor.press('delete');
    else if (atPrompt) dashboard.askToQuit();
    else {
      dashboard.typeInputs([textInput(editor.value)], () => {
        this.endOfInputSent = editor.value === '';
        editor.set('');
      });
    }
  }

  recall(back: number): void {
    this.editor.set(this.history.move(back, this.editor.value));
  }

  complete(): void {
    const { dashboard, editor } = this;
    const { addition, choices } = complete(editor.before, {
      commands: dashboard.session.commandNames,
      policies: listPolicies(dashboard.session.options.policies).map(({ name }) => name),
      listFiles: (path) => listFiles(dashboard.playback.view, path),
    });
    editor.insert(addition);
    if (choices.length > 0) dashboard.notice = choices.slice(0, 100).join('  ');
  }

  clearScreen(): void {
    const { tick, terminal } = this.dashboard.playback.view;
    this.cleared = { tick, line: terminal.lineCount };
  }

  private send(lines: readonly string[], before: string, after: string): void {
    const { terminal, processes } = this.dashboard.playback.view;
    const isForProgram =
      !terminal.shellHasTerminal && [...processes.alive.values()].some(({ wait }) => wait?.for === 'input');
    this.dashboard.typeInputs(
      lines.map((line) => textInput(`${line}\n`)),
      () => {
        this.hasEntered = true;
        if (!isForProgram) for (const line of lines) this.history.add(line);
        this.editor.set(before, after);
      },
    );
  }
}
