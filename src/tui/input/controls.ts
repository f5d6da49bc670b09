// What a key binding may touch.

import type { DialogHost, Operator } from '../dashboard/interfaces.js';
import type { Look } from '../draw/theme.js';
import type { ShellLine } from '../panes/shell/shell-line.js';
import type { Stepper } from '../playback/stepper.js';

export type Need = 'machine' | 'panes' | 'log';

export interface Controls extends Operator, DialogHost {
  readonly shellLine: ShellLine;
  readonly stepper: Stepper;
  readonly observer: DialogHost['observer'] & { saveScreen(): string };
  /** Why the keys that need these do nothing here. */
  readonly lacks: Partial<Record<Need, string>>;
  look: Look;
  click(by: 1 | -1): void;
  stepForward(): void;
  stepBack(): void;
  reboot(): void;
}
