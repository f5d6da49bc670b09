// Lists the members of the dashboard that a key binding may use.
import type { DialogHost, MachineControls } from '../dashboard/interfaces.js';
import type { PageActions } from '../dashboard/page-actions.js';
import type { Look } from '../draw/theme.js';
import type { ShellLine } from '../panes/shell/shell-line.js';
import type { Stepper } from '../playback/stepper.js';

/** Something that a key needs, and that a race, a replayed log or a terminal may not have. */
export type Requirement = 'machine' | 'panes' | 'log' | 'page';

export interface Controls extends MachineControls, DialogHost {
  readonly shellLine: ShellLine;
  readonly stepper: Stepper;
  readonly observer: DialogHost['observer'] & { saveScreen(): string; readonly page?: PageActions };
  /** For each thing that this dashboard does not have, the message shown when a key needs it. */
  readonly unavailable: Partial<Record<Requirement, string>>;
  readonly isTyping: boolean;
  look: Look;
  pressPageKey(by: 1 | -1): void;
  stepForward(): void;
  stepBack(): void;
  reboot(): void;
}
