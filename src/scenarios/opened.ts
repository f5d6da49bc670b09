// Describes what a link or a file opens.
import type { Scenario, StepSize } from '../tui/dashboard/scenario.js';
import type { ThemeName } from '../tui/draw/theme.js';
import type { UnclearTable } from './editor-options.js';

export interface Opened {
  readonly scenario: Scenario;
  /** If this is set, the editor is to ask what the table's columns are. */
  readonly unclearTable?: UnclearTable;
  /** What the link said about the screen. */
  readonly display?: { theme?: ThemeName; ascii?: boolean; tickMs?: number; step?: StepSize };
}
