// Holds the problem that is being edited, with its cursor, its undo history and its answers. It knows nothing of the screen.

import { messageOf } from '../../abi/system-error.js';
import type { Timers } from '../../machine/clock.js';
import { type Draft, draftOf, draftOfText, type Place, STARTER_DRAFT } from '../../workloads/editing/draft.js';
import * as edits from '../../workloads/editing/edits.js';
import { settingRows } from '../../workloads/editing/settings.js';
import type { SolveOptions } from '../../workloads/editing/solve.js';
import type { Problem } from '../../workloads/problem.js';
import { savedText } from '../../workloads/saved-table.js';
import type { PageActions } from '../dashboard/page-actions.js';
import { Scroll } from '../draw/scroll.js';
import { LineEditor } from '../input/line-editor.js';
import { Answers } from './answers.js';
import { Cursor, HEADER_ROW } from './cursor.js';

const MOST_UNDO_STEPS = 200;
const DEFAULT_FILE = 'jobs.csv';

/** Where the editor saves. Both functions throw an error that names the cause. */
export interface TableFiles {
  exists(path: string): boolean;
  save(path: string, text: string): void;
}

export interface EditorHost {
  readonly timers: Timers;
  readonly maxBlockingMs?: number;
  readonly files: TableFiles;
  readonly page?: PageActions;
  solveOptions(): SolveOptions;
  changed(): void;
  /** Leaves the editor, for a dashboard with this problem or else for the one that was on screen. */
  leave(problem?: Problem): void;
  askToQuit(): void;
}

/** What the keys go to, when they do not move the cursor. */
export type Input =
  /** If the text was opened with Enter, the left and right arrows move inside it. */
  | { readonly kind: 'cell'; readonly place: Place; readonly before: Draft; readonly hasArrows: boolean }
  | { readonly kind: 'file name' }
  | { readonly kind: 'question'; readonly text: string; onYes(): void };

export class Editor {
  draft = STARTER_DRAFT;
  name = DEFAULT_FILE;
  input: Input | undefined;
  notice: string | undefined;
  readonly cursor = new Cursor();
  readonly line = new LineEditor();
  readonly answers: Answers;
  readonly scrolls = { jobs: new Scroll(), settings: new Scroll() };
  private savedDraft: Draft | undefined = STARTER_DRAFT;
  private savedPath: string | undefined;
  private undoSteps: Draft[] = [];
  private redoSteps: Draft[] = [];

  constructor(readonly host: EditorHost) {
    this.answers = new Answers(host.timers, host.solveOptions, host.changed, host.maxBlockingMs);
    this.answers.solve(this.draft);
  }

  get isChanged(): boolean {
    return this.draft !== this.savedDraft;
  }

  get settings(): ReturnType<typeof settingRows> {
    return settingRows(this.draft, this.policies);
  }

  get place(): Place | undefined {
    return this.cursor.placeIn(this.draft, this.settingKeys);
  }

  /** Takes up the table of a dashboard. Unsaved changes are not lost, since this can be undone. */
  load(problem: Problem): void {
    const wasChanged = this.isChanged;
    this.replace(draftOf(problem, this.policies), wasChanged ? ['^Z brings back your unsaved table.'] : []);
    if (!wasChanged) this.undoSteps = [];
    this.savedDraft = this.draft;
    this.savedPath = undefined;
    this.name = problem.table.name || DEFAULT_FILE;
  }

  paste(text: string): void {
    try {
      const { draft, notes } = draftOfText(text, this.draft);
      this.replace(draft, notes);
    } catch (error) {
      this.notice = `The paste was not used: ${messageOf(error).split('\n')[0]}.`;
    }
  }

  /** Shows another table. If its burst column is unknown, the cursor goes to the first heading that is. */
  replace(draft: Draft, notes: readonly string[]): void {
    this.answers.beforeAnotherTable();
    this.change(draft);
    this.notice = notes.join(' ') || undefined;
    const hasWork = draft.columns.some((column) => column === 'burst' || column === 'steps');
    const unknown = Math.max(0, draft.columns.indexOf(undefined));
    this.goTo(hasWork ? { row: 0, column: 1 } : { row: HEADER_ROW, column: unknown });
    this.scrolls.jobs.followSelection();
  }

  moveCursor(move: (cursor: Cursor) => void): void {
    this.input = undefined;
    move(this.cursor);
    this.cursor.keepWithin(this.draft, this.settingKeys);
  }

  goTo(place: Place): void {
    this.moveCursor((cursor) => cursor.goTo(place, this.settingKeys));
  }

  /** Starts typing at the cursor, into the text that is there or in place of it. */
  startTyping(keepsText: boolean): void {
    const { place } = this;
    if (!place) return;
    this.input = { kind: 'cell', place, before: this.draft, hasArrows: keepsText };
    this.line.set(keepsText ? edits.textAt(this.draft, place, this.policies) : '');
  }

  /** Applies what has been typed so far. All that is typed into one cell is one step for undo. */
  applyTyping(): void {
    if (this.input?.kind !== 'cell') return;
    const { before, place } = this.input;
    const isUntouched = this.draft === before;
    if (isUntouched && this.line.value === edits.textAt(before, place, this.policies)) return;
    const draft = edits.withText(before, place, this.line.value, this.policies);
    if (isUntouched) this.change(draft);
    else this.show(draft);
  }

  cancelTyping(): void {
    if (this.input?.kind === 'cell' && this.draft !== this.input.before) this.show(this.undoSteps.pop() ?? this.draft);
    this.input = undefined;
  }

  nudge(by: 1 | -1): void {
    const { place } = this;
    this.input = undefined;
    if (place) this.change(edits.nudged(this.draft, place, by, this.policies));
  }

  add(what: 'job' | 'column'): void {
    const draft = what === 'job' ? edits.withJobAdded(this.draft) : edits.withColumnAdded(this.draft);
    this.change(draft);
    const place =
      what === 'job'
        ? { row: draft.rows.length - 1, column: 0 }
        : { row: HEADER_ROW, column: draft.columns.length - 1 };
    this.goTo(place);
  }

  /** Removes the job under the cursor, or in the header its column. A setting goes back to its default. */
  remove(): void {
    const { place, draft } = this;
    this.input = undefined;
    if (!place) return;
    if ('setting' in place) this.change(edits.withText(draft, place, '', this.policies));
    else if (place.row === HEADER_ROW) this.change(edits.withColumnRemoved(draft, place.column));
    else this.change(edits.withJobRemoved(draft, place.row));
  }

  undo(): void {
    this.restore(this.undoSteps, this.redoSteps, 'There is nothing to undo.');
  }

  redo(): void {
    this.restore(this.redoSteps, this.undoSteps, 'There is nothing to redo.');
  }

  plot(): void {
    const { place } = this;
    const say = (text: string): void => {
      this.notice = text;
    };
    if (place && 'setting' in place) this.withProblem(() => this.answers.sweep(this.draft, place.setting, say));
    else say('To plot a setting, such as the quantum, press Tab and move to it first.');
  }

  stepThrough(): void {
    this.withProblem((problem) => this.host.leave(problem));
  }

  askForFileName(): void {
    this.withProblem(() => {
      this.input = { kind: 'file name' };
      this.line.set(this.savedPath ?? this.name.replace(/(\.\w+)?$/, '.csv'));
    });
  }

  /** A file that this editor has not written is replaced only after a question. */
  saveAs(path: string): void {
    const save = (): void =>
      this.withProblem((problem) => {
        this.host.files.save(path, savedText(problem));
        this.savedDraft = this.draft;
        this.savedPath = path;
        this.name = path.replace(/.*[\\/]/, '');
        this.notice = `Saved as ${path}.`;
      });
    if (path === this.savedPath || !this.host.files.exists(path)) save();
    else this.input = { kind: 'question', text: `${path} exists. Replace it?`, onYes: save };
  }

  close(): void {
    this.answers.cancel();
    this.line.close();
  }

  private get policies(): SolveOptions['policies'] {
    return this.host.solveOptions().policies;
  }

  private get settingKeys(): string[] {
    return this.settings.map(({ key }) => key);
  }

  /** Runs an action that needs a problem without faults. If there is a fault, the cursor goes to it instead. */
  private withProblem(action: (problem: Problem) => void): void {
    this.input = undefined;
    this.answers.whenSolved(() => {
      const { fault, solution } = this.answers;
      if (fault?.place) this.cursor.goTo(fault.place, this.settingKeys);
      if (fault || !solution) return;
      try {
        action({ ...solution.problem, table: { ...solution.problem.table, name: this.name } });
      } catch (error) {
        this.notice = `${messageOf(error).replace(/\.$/, '')}.`;
      }
    });
  }

  private change(draft: Draft): void {
    if (draft === this.draft) return;
    this.undoSteps = [...this.undoSteps.slice(1 - MOST_UNDO_STEPS), this.draft];
    this.redoSteps = [];
    this.answers.beforeChange();
    this.show(draft);
  }

  private restore(from: Draft[], to: Draft[], ifEmpty: string): void {
    const draft = from.pop();
    this.input = undefined;
    if (!draft) {
      this.notice = ifEmpty;
      return;
    }
    to.push(this.draft);
    this.answers.beforeChange();
    this.show(draft);
  }

  private show(draft: Draft): void {
    this.draft = draft;
    this.cursor.keepWithin(draft, this.settingKeys);
    this.answers.solve(draft);
  }
}
