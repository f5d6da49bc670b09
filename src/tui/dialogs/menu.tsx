// Draws the menu of lessons and examples, grouped by topic.
import type { ReactNode } from 'react';
import { clickable, type Line, span, strong } from '../../text/line.js';
import type { MenuEntry } from '../dashboard/scenario.js';
import { type Frame, inside, Panel } from '../draw/panel.js';
import { highlight } from '../draw/table.js';
import { useScroll } from '../panes/hooks.js';

interface Props {
  readonly frame: Frame;
  readonly entries: readonly MenuEntry[];
  readonly index: number;
}

export function Menu({ frame, entries, index }: Props): ReactNode {
  const scroll = useScroll('dialog');
  const { width, height } = inside(frame);
  const nameWidth = 2 + Math.max(...entries.map(({ name }) => name.length));
  let selectedRow = 0;
  const lines: Line[] = [];
  for (const [at, { topic, name, title }] of entries.entries()) {
    if (topic !== entries[at - 1]?.topic) lines.push([strong(` ${topic}`, 'accent')]);
    const row = [strong(`   ${name.padEnd(nameWidth)}`), span(title)];
    if (at === index) selectedRow = lines.length;
    lines.push(clickable(at === index ? highlight(row, width) : row, { kind: 'menu', index: at }, width));
  }
  const shown = scroll.windowFromTop(lines, (line) => line, height, Math.min(lines.length - 1, selectedRow + 1));
  return <Panel frame={frame} title="Lessons and examples" lines={shown} more={scroll.note} />;
}
