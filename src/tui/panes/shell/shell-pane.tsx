// Draws the Shell pane, and the pager that shows the latest command's output on the whole screen.
import type { ReactNode } from 'react';
import { type Line, muted, type Size, type Span, type Style, span, strong, widthOf } from '../../../text/line.js';
import { displayable, shortened, shortenedPath, wrapText } from '../../../text/width.js';
import { borderlessTitle, inside, Panel } from '../../draw/panel.js';
import { Rows } from '../../draw/rows.js';
import { type PaneProps, useIsTyping, useScroll, useView } from '../hooks.js';
import { inputRows } from './input-rows.js';
import { workingDirectory } from './shell-files.js';
import type { ShellLine } from './shell-line.js';
import type { TerminalLine, TerminalView } from './terminal-view.js';

const WAITING_SHOWN = 2;
/** The title needs this many columns beside the working directory. */
const REST_OF_TITLE = ' Shell  (typing) '.length;
/** These marks start the later rows of a wrapped line, so that it is not taken for several lines. */
const MIDDLE_ROW = ' │ ';
const LAST_ROW = ' └ ';

const STYLES: Readonly<Record<TerminalLine['kind'], Style>> = {
  output: {},
  typed: { bold: true },
  error: { tone: 'bad' },
  notice: { tone: 'warn' },
};

interface ShellProps extends PaneProps {
  readonly shellLine: ShellLine;
  readonly paused: boolean;
}

export function ShellPane(props: ShellProps): ReactNode {
  return props.frame.height === 1 ? <PromptStrip {...props} /> : <ShellPanel {...props} />;
}

/** Draws the prompt alone, on one row and without a border. */
function PromptStrip({ frame, shellLine }: ShellProps): ReactNode {
  const { terminal } = useView('terminal');
  const title = borderlessTitle('Shell', frame);
  const rows = inputRows(terminal.unfinishedLine, shellLine.editor, frame.width - widthOf(title), useIsTyping());
  const cursorRow = rows.find((row) => row.some(({ cursor }) => cursor)) ?? rows[0] ?? [];
  return <Rows {...frame} scroll={undefined} lines={[[...title, ...cursorRow]]} />;
}

function ShellPanel({ frame, shellLine: { editor, cleared }, paused }: ShellProps): ReactNode {
  const { terminal, tick, disk, processes } = useView('terminal', 'tick', 'disk', 'processes');
  const scroll = useScroll('shell');
  const isTyping = useIsTyping();
  const { width, height } = inside(frame);
  // Output from before the screen was cleared is seen only by scrolling.
  const clearedAt = Math.max(tick >= cleared.tick ? cleared.line : 0, terminal.clearedAt);
  const visibleLines = scroll.distance > 0 ? Infinity : terminal.lineCount - clearedAt;
  // After a background job's output the prompt is gone, and a single row is better spent on that output.
  const skipsInput = height === 1 && terminal.unfinishedLine + editor.value === '';
  const input = skipsInput ? [] : inputRows(terminal.unfinishedLine, editor, width, isTyping);
  const rows = [...waitingRows(terminal, paused), ...input];
  // Only the lines that can be seen are wrapped, from the newest back.
  for (let back = 1; back <= visibleLines && rows.length <= height + scroll.distance; back++) {
    const earlier = terminal.lines.at(-back);
    if (!earlier) break;
    rows.unshift(...rowsOf(earlier, width));
  }
  const scrolled = scroll.distance > 0 ? [span('(scrolled)', 'warn')] : [];
  const state = isTyping ? [span('(typing)', 'accent')] : scrolled;
  // If only the prompt fits, the title shows the command that was entered.
  const command = terminal.unreadInput[0]?.trim() ?? terminal.command.text;
  const path = workingDirectory({ disk, processes });
  const detail = height === 1 && command ? [strong(`$ ${command}`)] : pathAndState(path, state, width);
  const output = visibleLines > 0 ? terminal.latestOutput : [];
  const hint = skipsInput && output.length === 1 ? [] : pagerHint(output, { width, height });
  const lines = scroll.lines(rows, height);
  return <Panel frame={frame} title="Shell" detail={detail} footnote={hint} lines={lines} more={scroll.note} />;
}

/** Puts the working directory before the state, unless it is the root. A long one is cut, so that the state stays in view. */
function pathAndState(path: string, state: Line, width: number): Line {
  if (path === '/') return state;
  const room = Math.max(1, width - REST_OF_TITLE);
  const shown = span(shortened(shortenedPath(path, room), room));
  return state.length > 0 ? [shown, span(' '), ...state] : [shown];
}

/** Names the pager's key if the output does not fit, unless the output is only the shell's notices about jobs. */
function pagerHint(output: readonly TerminalLine[], { width, height }: Size): Line {
  const overflows = output.length >= height || output.flatMap((line) => rowsOf(line, width)).length >= height;
  if (!overflows || output.every(({ text }) => /^\[\d+\] /.test(text))) return [];
  return [span(output.length > 1 ? `^O shows all ${output.length} lines` : '^O shows the output', 'warn')];
}

export function OutputPager({ frame }: PaneProps): ReactNode {
  const { latestOutput, command } = useView('terminal').terminal;
  const scroll = useScroll('dialog');
  const { width, height } = inside(frame);
  const rows = latestOutput.flatMap((line) => rowsOf(line, width));
  const lines = scroll.lines(rows.length > 0 ? rows : [[muted('The latest command printed nothing.')]], height);
  return <Panel frame={frame} title="Output" detail={[span(`$ ${command.text}`)]} lines={lines} more={scroll.note} />;
}

function rowsOf({ text, kind }: TerminalLine, width: number): Line[] {
  const styled = (row: string): Span => ({ text: row, ...STYLES[kind] });
  const [first = ''] = wrapText(text, width);
  const rest = displayable(text).slice(first.length).replace(/^ +/, '');
  const laterRows = rest === '' ? [] : wrapText(rest, width - LAST_ROW.length);
  const markOf = (index: number): Span => muted(index < laterRows.length - 1 ? MIDDLE_ROW : LAST_ROW);
  return [[styled(first)], ...laterRows.map((row, index) => [markOf(index), styled(row)])];
}

function waitingRows({ unreadInput: waiting }: TerminalView, paused: boolean): Line[] {
  if (waiting.length === 0) return [];
  const lines = waiting
    .slice(0, WAITING_SHOWN)
    .map((text) => [span(`▶ ${text === '' ? '^D' : text.trimEnd()}`, 'warn')]);
  const more = waiting.length > WAITING_SHOWN ? `+${waiting.length - WAITING_SHOWN} more, ` : '';
  return [...lines, [muted(`  ${more}${paused ? 'waits for the next step' : 'waits to be read'}`)]];
}
