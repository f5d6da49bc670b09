// Lists the editor's keys, and sends each keystroke to the right place. The table also drives the footer and the manual.

import type { Keystroke } from '../input/key-decoder.js';
import { HEADER_ROW } from './cursor.js';
import type { Editor } from './editor.js';

export interface EditorBinding {
  readonly keys: readonly string[];
  /** The keys as people write them. */
  readonly label: string;
  readonly description: string;
  /** Returns the key's entry in the footer, or false for none. */
  hint(editor: Editor): string | false;
  run(editor: Editor, key: string): void;
}

const ROWS_MOVED: Readonly<Record<string, number>> = { up: -1, down: 1, home: -1e9, end: 1e9 };

const inSettings = ({ cursor }: Editor): boolean => cursor.area === 'settings';

function move(editor: Editor, key: string): void {
  const { draft } = editor;
  const rows = ROWS_MOVED[key];
  editor.moveCursor((cursor) =>
    rows ? cursor.moveDown(rows, draft) : cursor.moveRight(key === 'left' ? -1 : 1, draft),
  );
}

function enter(editor: Editor): void {
  const button = editor.cursor.buttonIn(editor.draft);
  if (button) editor.add(button);
  else if (editor.input) editor.input = undefined;
  else editor.startTyping(true);
}

function removeHint(editor: Editor): string | false {
  if (inSettings(editor)) return '^X reset';
  return editor.place !== undefined && `^X remove ${editor.cursor.row === HEADER_ROW ? 'column' : 'job'}`;
}

// biome-ignore format: a table
export const EDITOR_BINDINGS: readonly EditorBinding[] = [
  { keys: ['up', 'down', 'left', 'right', 'home', 'end'], label: 'Arrows', description: 'move; Home and End go to the first and last row',
    hint: () => 'Arrows move', run: move },
  { keys: ['+', '=', '-'], label: '+ -', description: 'the next or the previous value; or just type a new one',
    hint: (e) => e.place !== undefined && '+ - or type to change', run: (e, key) => e.nudge(key === '-' ? -1 : 1) },
  { keys: ['enter'], label: 'Enter', description: 'edit inside the cell, or finish; press + job or + column',
    hint: (e) => e.place === undefined && 'Enter add', run: enter },
  { keys: ['tab', 'shift-tab'], label: 'Tab', description: 'between the jobs and the settings',
    hint: (e) => `Tab ${inSettings(e) ? 'jobs' : 'settings'}`, run: (e) => e.moveCursor((cursor) => cursor.switchArea()) },
  { keys: ['pagedown'], label: 'PgDn', description: 'step through this problem on the dashboard',
    hint: () => 'PgDn step through it', run: (e) => e.stepThrough() },
  { keys: ['ctrl-s'], label: '^S', description: 'save', hint: () => '^S save', run: (e) => e.askForFileName() },
  { keys: ['ctrl-b'], label: '^B', description: 'in the page, copy the link to this problem',
    hint: (e) => e.host.page !== undefined && '^B copy link', run: (e) => e.host.page?.copyLink() },
  { keys: ['ctrl-z', 'ctrl-y'], label: '^Z ^Y', description: 'undo, redo',
    hint: () => '^Z undo', run: (e, key) => (key === 'ctrl-z' ? e.undo() : e.redo()) },
  { keys: ['ctrl-x'], label: '^X', description: 'remove the job, or in the header the column; reset a setting',
    hint: removeHint, run: (e) => e.remove() },
  { keys: ['ctrl-r'], label: '^R', description: 'plot the averages over a range of this setting',
    hint: (e) => inSettings(e) && '^R plot it', run: (e) => e.plot() },
  { keys: ['escape', 'ctrl-c'], label: 'Esc', description: 'take back what is being typed, or leave the editor',
    hint: (e) => `Esc ${e.input ? 'cancel' : 'leave'}`, run: (e) => (e.input ? e.cancelTyping() : e.host.leave()) },
  { keys: ['ctrl-d'], label: '^D', description: 'quit', hint: () => false, run: (e) => e.host.askToQuit() },
];

const bindingFor = (key: string): EditorBinding | undefined => EDITOR_BINDINGS.find(({ keys }) => keys.includes(key));

export function pressInEditor(editor: Editor, keystroke: Keystroke): void {
  const hadPlot = editor.answers.plot !== undefined;
  editor.notice = editor.answers.plot = undefined;
  for (const scroll of Object.values(editor.scrolls)) scroll.followSelection();
  if (keystroke.kind === 'key') {
    if (!hadPlot || keystroke.name !== 'escape') pressKey(editor, keystroke.name);
  } else if (keystroke.kind === 'text') for (const character of keystroke.text) typeCharacter(editor, character);
  else if (keystroke.text.trim().includes('\n') || keystroke.text.trim().includes('\r')) editor.paste(keystroke.text);
  else insert(editor, keystroke.text.trim().replace(/\p{Cc}/gu, ' '));
}

function pressKey(editor: Editor, key: string): void {
  const { input, line } = editor;
  const isForLine = input?.kind === 'cell' && (input.hasArrows || !['left', 'right', 'home', 'end'].includes(key));
  if (input?.kind === 'question') editor.input = undefined;
  else if (input?.kind === 'file name') pressInFileName(editor, key);
  else if (isForLine && line.press(key)) editor.applyTyping();
  else if (key === 'backspace' || key === 'delete') {
    editor.startTyping(false);
    editor.applyTyping();
  } else bindingFor(key)?.run(editor, key);
}

function pressInFileName(editor: Editor, key: string): void {
  const path = editor.line.value.trim();
  if (key === 'enter' && path) editor.saveAs(path);
  else if (key === 'escape' || key === 'ctrl-c') editor.input = undefined;
  else editor.line.press(key);
}

function typeCharacter(editor: Editor, character: string): void {
  const { input } = editor;
  const binding = bindingFor(character);
  if (input?.kind === 'question') {
    editor.input = undefined;
    if (/^y$/i.test(character)) input.onYes();
  } else if (binding && (!input || isTypingANumber(editor))) binding.run(editor, character);
  else insert(editor, character);
}

/** After a number, + and - change it. In other text, and in a range of CPUs such as 0-2, they are just characters. */
function isTypingANumber({ input, line, draft }: Editor): boolean {
  if (input?.kind !== 'cell' || !/^[\d.]+$/.test(line.value)) return false;
  return 'setting' in input.place || !['name', 'affinity'].includes(draft.columns[input.place.column] ?? '');
}

function insert(editor: Editor, text: string): void {
  if (!editor.input) editor.startTyping(false);
  if (!editor.input) return;
  editor.line.insert(text);
  editor.applyTyping();
}
