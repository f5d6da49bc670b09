import type { ReactNode } from 'react';
import { BINDINGS, type Binding } from '../control/bindings.js';
import { type Line, sideBySide, span, strong } from '../draw/line.js';
import { inside, Panel } from '../draw/panel.js';
import type { PaneProps } from '../panes/props.js';

const COLUMN_WIDTH = 39;

export const HEADINGS: Readonly<Record<Binding['where'], string>> = {
  everywhere: 'Everywhere',
  shell: 'Typing in the shell',
  controls: 'Controls',
};

export function Help({ frame, navigation }: PaneProps): ReactNode {
  const { width, height } = inside(frame);
  const left = [...section('everywhere'), ...section('shell')];
  const right = section('controls');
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

function section(where: Binding['where']): Line[] {
  const rows = BINDINGS.filter((binding) => binding.where === where).map(({ label, does }) => [
    strong(` ${label.padEnd(10)}`),
    span(does),
  ]);
  return [[strong(` ${HEADINGS[where]}`, 'accent')], ...rows];
}
