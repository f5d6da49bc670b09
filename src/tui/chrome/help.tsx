import type { ReactNode } from 'react';
import { type Line, sideBySide, span, strong } from '../../text/line.js';
import { BINDINGS, type Binding } from '../control/bindings.js';
import type { Controls } from '../control/controls.js';
import { inside, Panel } from '../draw/panel.js';
import type { PaneProps } from '../panes/props.js';

const COLUMN_WIDTH = 39;

export const HEADINGS: Readonly<Record<Binding['where'], string>> = {
  everywhere: 'Everywhere',
  shell: 'Typing in the shell',
  controls: 'Controls',
};

/** Lists the keys that work here. The key that opened the list is left out. */
export function Help({ frame, navigation, lacks }: PaneProps & Pick<Controls, 'lacks'>): ReactNode {
  const { width, height } = inside(frame);
  const usable = BINDINGS.filter(({ keys, needs }) => !keys.includes('?') && !(needs && lacks[needs]));
  const left = [...section('everywhere', usable), ...(lacks.machine ? [] : section('shell', usable))];
  const right = section('controls', usable);
  const lines =
    width >= 2 * COLUMN_WIDTH ? sideBySide(left, Math.min(48, Math.floor(width / 2)), right) : [...left, [], ...right];
  return (
    <Panel
      frame={frame}
      title="Keys"
      lines={navigation.scrolls.dialog.lines(lines, height)}
      more={navigation.scrolls.dialog.note}
    />
  );
}

function section(where: Binding['where'], bindings: readonly Binding[]): Line[] {
  const rows = bindings
    .filter((binding) => binding.where === where)
    .map(({ label, does }) => [strong(` ${label.padEnd(10)}`), span(does)]);
  return [[strong(` ${HEADINGS[where]}`, 'accent')], ...rows];
}
