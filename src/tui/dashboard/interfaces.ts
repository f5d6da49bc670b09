// The parts of a dashboard that its helpers are handed.

import type { Input } from '../../machine/inputs.js';
import type { Dialog } from '../dialogs/dialog.js';
import type { LineEditor } from '../input/line-editor.js';
import type { Navigation } from '../layout/navigation.js';
import type { Playback } from '../playback/playback.js';
import type { Source } from '../playback/source.js';
import type { MenuEntry, Scenario } from './scenario.js';

/** For whatever gives the machine an input. */
export interface Operator {
  readonly session: Source;
  readonly playback: Playback;
  /** It stays until the next key. */
  notice: string | undefined;
  act(inputs: readonly Input[], onDone?: () => void): void;
  enter(inputs: readonly Input[], onDone?: () => void): void;
  askToQuit(): void;
}

export interface DialogHost extends Pick<Operator, 'session' | 'playback' | 'act'> {
  dialog: Dialog | undefined;
  readonly promptEditor: LineEditor;
  readonly navigation: Navigation;
  readonly options: { menu(): readonly MenuEntry[] };
  readonly observer: { open(stage: Scenario | undefined): void };
}
