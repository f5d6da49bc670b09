import type { Frame } from '../draw/panel.js';
import type { View } from '../history/view.js';
import type { Navigation } from '../layout/navigation.js';

export interface PaneProps {
  readonly view: View;
  readonly frame: Frame;
  readonly navigation: Navigation;
}
