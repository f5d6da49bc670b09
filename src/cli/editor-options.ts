// Gives the editor what it needs from the host: files to save in, a watchdog for loaded policies, and fresh machines.
import { existsSync } from 'node:fs';
import { timeLimit } from '../host/modules/time-limit.js';
import { saveTable, withHomeFolder } from '../host/output/save-table.js';
import { OverrunWatchdog } from '../machine/watchdog.js';
import type { PolicyType } from '../sched/policy.js';
import type { EditorOptions } from '../tui/dashboard/dashboard-stack.js';
import type { Editor } from '../tui/editor/editor.js';
import { draftOf, draftOfColumnsError } from '../workloads/editing/draft.js';
import type { Problem } from '../workloads/problem.js';
import type { ColumnsError } from '../workloads/tables/columns-error.js';
import { problemScenario } from './dashboard-menu.js';

/** A `--workload` whose columns were not understood, with the settings that the flags gave. */
export interface UnclearTable {
  readonly name: string;
  readonly error: ColumnsError;
  readonly settings: Omit<Problem, 'table'>;
}

export function editorOptions(policies?: readonly PolicyType[], unclear?: UnclearTable): EditorOptions {
  const askForColumns = (editor: Editor, { name, error, settings }: UnclearTable): void => {
    const withSettings = draftOf({ ...settings, table: { jobs: [], warnings: [] } }, policies);
    const { draft, notes } = draftOfColumnsError(error, withSettings);
    editor.replace(draft, notes);
    editor.name = name;
  };
  return {
    files: { exists: (path) => existsSync(withHomeFolder(path)), save: saveTable },
    solveOptions: () => ({ policies, watchdog: new OverrunWatchdog(timeLimit) }),
    scenarioOf: (problem) => problemScenario(problem, policies),
    onStart: unclear && ((editor) => askForColumns(editor, unclear)),
  };
}
