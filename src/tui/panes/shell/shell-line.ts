// The line being typed at the shell: its history and completion, and how it becomes input for the machine.
import { PERMISSION } from '../../../abi/files.js';
import type { Input } from '../../../machine/inputs.js';
import { listPolicies } from '../../../machine/policies.js';
import type { Operator } from '../../dashboard/interfaces.js';
import { complete } from '../../input/completion.js';
import { LineEditor } from '../../input/line-editor.js';
import { LineHistory } from '../../input/line-history.js';

const text = (value: string): Input => ({ kind: 'text', text: value });

export class ShellLine {
  readonly editor = new LineEditor();
  /** Ctrl-L hides the output up to here. It is no input, so the past before `tick` does not know of it. */
  cleared = { tick: 0, line: 0 };
  /** The lecturer has entered a line of their own. */
  hasEntered = false;
  private readonly history = new LineHistory();
  private endOfInputSent = false;

  constructor(private readonly dashboard: Operator) {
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

  /** Every finished line is entered; the last, unfinished one stays to be edited. */
  paste(pasted: string): void {
    const { before, after } = this.editor;
    const lines = (before + pasted.replace(/[^\P{Cc}\t\r\n]/gu, '')).split(/\r\n|\r|\n/);
    const unfinished = lines.pop() ?? '';
    if (lines.length > 0) this.send(lines, unfinished, after);
    else this.editor.set(unfinished, after);
  }

  /** Ctrl-C and Ctrl-Z. */
  signal(kind: 'interrupt' | 'suspend'): void {
    const { dashboard, editor } = this;
    const onlyTheLine = editor.value !== '' && dashboard.playback.pastTick !== undefined;
    editor.set('');
    this.history.add('');
    if (!onlyTheLine) dashboard.enter([{ kind }]);
  }

  /** Ctrl-D. */
  endInput(): void {
    const { dashboard, editor } = this;
    const { terminal, halted } = dashboard.playback.view;
    const atPrompt = halted || (terminal.shellHasTerminal && terminal.waiting.length === 0);
    if (editor.after !== '' || (editor.value !== '' && terminal.shellHasTerminal)) editor.press('delete');
    else if (atPrompt) dashboard.askToQuit();
    else {
      dashboard.enter([text(editor.value)], () => {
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
    const files = dashboard.playback.view.disk.directory.filter(({ unlinked }) => !unlinked);
    const scripts = files.filter(({ permissions }) => permissions & PERMISSION.execute).map(({ name }) => name);
    const { addition, choices } = complete(editor.before, {
      commands: [...dashboard.session.commandNames, ...scripts],
      policies: listPolicies(dashboard.session.options.policies).map(({ name }) => name),
      files: files.map(({ name }) => name),
    });
    editor.insert(addition);
    if (choices.length > 0) dashboard.notice = choices.slice(0, 100).join('  ');
  }

  clearScreen(): void {
    const { tick, terminal } = this.dashboard.playback.view;
    this.cleared = { tick, line: terminal.linesEver };
  }

  private send(lines: readonly string[], before: string, after: string): void {
    const { terminal, processes } = this.dashboard.playback.view;
    const forAProgram =
      !terminal.shellHasTerminal && [...processes.alive.values()].some(({ wait }) => wait?.for === 'input');
    this.dashboard.enter(
      lines.map((line) => text(`${line}\n`)),
      () => {
        this.hasEntered = true;
        if (!forAProgram) for (const line of lines) this.history.add(line);
        this.editor.set(before, after);
      },
    );
  }
}
