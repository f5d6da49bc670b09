// Lists the members of the dashboard that its helpers may use, so that they need not import the dashboard itself.
import type { Input } from '../../machine/inputs.js';
import type { Dialog } from '../dialogs/dialog.js';
import type { LineEditor } from '../input/line-editor.js';
import type { Navigation } from '../layout/navigation.js';
import type { Playback } from '../playback/playback.js';
import type { Source } from '../playback/source.js';
import type { MenuEntry, Scenario } from './scenario.js';

/** What is needed to give the machine an input. */
export interface MachineControls {
  readonly session: Source;
  readonly playback: Playback;
  /** A message for the status line. It stays until the next key. */
  notice: string | undefined;
  applyInputs(inputs: readonly Input[], onDone?: () => void): void;
  typeInputs(inputs: readonly Input[], onDone?: () => void): void;
  askToQuit(): void;
}

/** What a dialog may use. */
export interface DialogHost extends MachineControls {
  dialog: Dialog | undefined;
  readonly promptEditor: LineEditor;
  readonly navigation: Navigation;
  readonly options: { menu(): readonly MenuEntry[] };
  readonly observer: { open(scenario: Scenario | undefined): void; edit(): void };
}
