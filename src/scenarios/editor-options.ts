// Gives the editor what it needs from outside: files to save in, a watchdog for loaded policies, and fresh machines.
import { OverrunWatchdog } from '../machine/watchdog.js';
import type { PolicyType } from '../sched/policy.js';
import type { EditorOptions } from '../tui/dashboard/dashboard-stack.js';
import type { Editor, TableFiles } from '../tui/editor/editor.js';
import { draftOf, draftOfColumnsError } from '../workloads/editing/draft.js';
import type { Problem } from '../workloads/problem.js';
import type { ColumnsError } from '../workloads/tables/columns-error.js';
import { problemScenario } from './problem-sessions.js';
import { type Modules, NO_TIME_LIMIT } from './surroundings.js';

/** A table whose columns were not understood, with the settings that the flags or the link gave. */
export interface UnclearTable {
  readonly name: string;
  readonly error: ColumnsError;
  readonly settings: Omit<Problem, 'table'>;
}

export function editorOptions(files: TableFiles, modules: Modules = {}, unclear?: UnclearTable): EditorOptions {
  const { policies, timeLimit = NO_TIME_LIMIT } = modules;
  return {
    files,
    solveOptions: () => ({ policies, watchdog: new OverrunWatchdog(timeLimit) }),
    scenarioOf: (problem) => problemScenario(problem, modules),
    onStart: unclear && ((editor) => askForColumns(editor, unclear, policies)),
  };
}

/** Puts the table's cells into the editor, where the user can say what each column is. */
export function askForColumns(editor: Editor, unclear: UnclearTable, policies?: readonly PolicyType[]): void {
  const withSettings = draftOf({ ...unclear.settings, table: { jobs: [], warnings: [] } }, policies);
  const { draft, notes } = draftOfColumnsError(unclear.error, withSettings);
  editor.replace(draft, notes);
  editor.name = unclear.name;
}
