import type { Navigation } from '../control/navigation.js';
import type { Frame } from '../draw/panel.js';
import type { View } from '../views/view.js';

export interface PaneProps {
  readonly view: View;
  readonly frame: Frame;
  readonly navigation: Navigation;
}
