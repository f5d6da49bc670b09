import type { ReactNode } from 'react';
import { type Line, muted, type Span, type Style, span, strong, widthOf } from '../../../text/line.js';
import { displayable, wrapText } from '../../../text/width.js';
import { inside, Panel, stripTitle } from '../../draw/panel.js';
import { Rows } from '../../draw/rows.js';
import type { EditedLine } from '../../input/line-editor.js';
import type { PaneProps } from '../props.js';
import { inputRows } from './input-rows.js';
import type { TerminalLine, TerminalView } from './terminal-view.js';

const WAITING_SHOWN = 2;
/** These open the further rows of a line that is too long, so that one line can be told from the next. */
const MIDDLE_ROW = ' │ ';
const LAST_ROW = ' └ ';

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

export function ShellPane(props: ShellProps): ReactNode {
  return props.frame.height === 1 ? <PromptStrip {...props} /> : <ShellPanel {...props} />;
}

/** Where a workload needs every other row. */
function PromptStrip({ view: { terminal }, frame, navigation, line }: ShellProps): ReactNode {
  const title = stripTitle('Shell', frame);
  const rows = inputRows(terminal.partial, line, frame.width - widthOf(title), navigation.mode === 'shell');
  const edited = rows.find((row) => row.some(({ cursor }) => cursor)) ?? rows[0] ?? [];
  return <Rows {...frame} lines={[[...title, ...edited]]} />;
}

function ShellPanel({ view: { terminal }, frame, navigation, line, paused, clearedAt }: ShellProps): ReactNode {
  const { width, height } = inside(frame);
  const scroll = navigation.scrolls.shell;
  const typing = navigation.mode === 'shell';
  const sinceClear = scroll.distance > 0 ? Infinity : terminal.linesEver - Math.max(clearedAt, terminal.clearedAt);
  // After a background job's output the prompt is gone, and a single row is better spent on that output.
  const skipsInput = height === 1 && terminal.partial + line.value === '';
  const rows = [
    ...waitingRows(terminal, paused),
    ...(skipsInput ? [] : inputRows(terminal.partial, line, width, typing)),
  ];
  // Only as much is wrapped as can be seen.
  for (let back = 1; back <= sinceClear && rows.length <= height + scroll.distance; back++) {
    const earlier = terminal.lines.at(-back);
    if (!earlier) break;
    rows.unshift(...rowsOf(earlier, width));
  }
  const scrolled = scroll.distance > 0 ? [span('(scrolled)', 'warn')] : [];
  const state = typing ? [span('(typing)', 'accent')] : scrolled;
  // With room for the prompt alone, the class still sees what was entered.
  const command = terminal.waiting[0]?.trim() ?? terminal.command.text;
  const detail = height === 1 && command ? [strong(`$ ${command}`)] : state;
  const output = sinceClear > 0 ? terminal.latestOutput : [];
  const overflows = output.length >= height || output.flatMap((each) => rowsOf(each, width)).length >= height;
  // The shell's own notes of jobs are no reason to look.
  const isLong =
    overflows && !(skipsInput && output.length === 1) && output.some(({ text }) => !/^\[\d+\] /.test(text));
  const footnote = isLong
    ? [span(output.length > 1 ? `^O shows all ${output.length} lines` : '^O shows the output', 'warn')]
    : [];
  return (
    <Panel
      frame={frame}
      title="Shell"
      detail={detail}
      footnote={footnote}
      lines={scroll.lines(rows, height)}
      more={scroll.note}
    />
  );
}

/** The latest command's output, on the whole screen and from its start. */
export function OutputPager({ view: { terminal }, frame, navigation }: PaneProps): ReactNode {
  const { width, height } = inside(frame);
  const scroll = navigation.scrolls.dialog;
  const rows = terminal.latestOutput.flatMap((line) => rowsOf(line, width));
  const lines = scroll.lines(rows.length > 0 ? rows : [[muted('The latest command printed nothing.')]], height);
  return (
    <Panel
      frame={frame}
      title="Output"
      detail={[span(`$ ${terminal.command.text}`)]}
      lines={lines}
      more={scroll.note}
    />
  );
}

function rowsOf({ text, kind }: TerminalLine, width: number): Line[] {
  const styled = (row: string): Span => ({ text: row, ...STYLES[kind] });
  const [first = ''] = wrapText(text, width);
  const rest = displayable(text).slice(first.length).replace(/^ +/, '');
  const further = rest === '' ? [] : wrapText(rest, width - LAST_ROW.length);
  const markOf = (index: number): Span => muted(index < further.length - 1 ? MIDDLE_ROW : LAST_ROW);
  return [[styled(first)], ...further.map((row, index) => [markOf(index), styled(row)])];
}

function waitingRows({ waiting }: TerminalView, paused: boolean): Line[] {
  if (waiting.length === 0) return [];
  const lines = waiting
    .slice(0, WAITING_SHOWN)
    .map((text) => [span(`▶ ${text === '' ? '^D' : text.trimEnd()}`, 'warn')]);
  const more = waiting.length > WAITING_SHOWN ? `+${waiting.length - WAITING_SHOWN} more, ` : '';
  return [...lines, [muted(`  ${more}${paused ? 'waits for the next step' : 'waits to be read'}`)]];
}
