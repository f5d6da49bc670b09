import type { ReactNode } from 'react';
import { type Line, muted, type Style, span } from '../draw/line.js';
import { inside, Panel } from '../draw/panel.js';
import { wrapText } from '../draw/text.js';
import type { EditedLine } from '../input/line-editor.js';
import type { TerminalLine, TerminalView } from '../views/terminal-view.js';
import { inputRows } from './input-rows.js';
import type { PaneProps } from './props.js';

const WAITING_SHOWN = 2;

const STYLES: Readonly<Record<TerminalLine['kind'], Style>> = {
  output: {},
  typed: { bold: true },
  error: { tone: 'bad' },
  notice: { tone: 'warn' },
};

interface ShellProps extends PaneProps {
  readonly line: EditedLine;
  readonly paused: boolean;
  /** Output before this line is seen only by scrolling. */
  readonly clearedAt: number;
}

export function ShellPane({ view: { terminal }, frame, navigation, line, paused, clearedAt }: ShellProps): ReactNode {
  const { width, height } = inside(frame);
  const scroll = navigation.scrolls.shell;
  const typing = navigation.mode === 'shell';
  const sinceClear = scroll.distance > 0 ? Infinity : terminal.linesEver - Math.max(clearedAt, terminal.clearedAt);
  const rows = [...waitingRows(terminal, paused), ...inputRows(terminal.partial, line, width, typing)];
  // Only as much is wrapped as can be seen.
  for (let back = 1; back <= sinceClear && rows.length <= height + scroll.distance; back++) {
    const earlier = terminal.lines.at(-back);
    if (!earlier) break;
    rows.unshift(...wrapText(earlier.text, width).map((text) => [{ text, ...STYLES[earlier.kind] }]));
  }
  const detail = typing ? [span('(typing)', 'accent')] : scroll.distance > 0 ? [span('(scrolled)', 'warn')] : [];
  return <Panel frame={frame} title="Shell" detail={detail} lines={scroll.lines(rows, height)} more={scroll.note} />;
}

function waitingRows({ waiting }: TerminalView, paused: boolean): Line[] {
  if (waiting.length === 0) return [];
  const lines = waiting
    .slice(0, WAITING_SHOWN)
    .map((text) => [span(`▶ ${text === '' ? '^D' : text.trimEnd()}`, 'warn')]);
  const more = waiting.length > WAITING_SHOWN ? `+${waiting.length - WAITING_SHOWN} more, ` : '';
  return [...lines, [muted(`  ${more}${paused ? 'waits for the next step' : 'waits to be read'}`)]];
}
