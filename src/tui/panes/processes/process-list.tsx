// What the tables of processes and of jobs have in common: the runner's mark, the selection and scrolling.
import type { ReactNode } from 'react';
import { type Line, spaces, strong } from '../../../text/line.js';
import { inside, Panel } from '../../draw/panel.js';
import { type Column, fittedTable, highlight } from '../../draw/table.js';
import type { PaneProps } from '../props.js';

interface Props<Row> extends PaneProps {
  readonly rows: readonly Row[];
  /** Nothing for a job that has not arrived. */
  readonly pidOf: (row: Row) => number | undefined;
  readonly columns: readonly Column<Row>[];
  /** The row to keep in view while nothing is selected. */
  readonly anchor: number;
  readonly detail?: Line;
  readonly footnote?: Line;
}

export function ProcessList<Row>({
  view,
  frame,
  navigation,
  rows,
  pidOf,
  columns,
  anchor,
  detail,
  footnote,
}: Props<Row>): ReactNode {
  const { width, height } = inside(frame);
  const scroll = navigation.scrolls.processes;
  const selected = frame.focused ? rows.findIndex((row) => pidOf(row) === (navigation.pid ?? 0)) : -1;
  const shown = scroll.window(rows, (row) => row, height - 1, selected >= 0 ? selected : anchor);
  const { header, row } = fittedTable(shown, width - 1, columns);
  const draw = (each: Row): Line => {
    const line = [strong(view.processes.isRunning(pidOf(each)) ? '▶' : ' ', 'good'), ...row(each)];
    return each === rows[selected] ? highlight(line, width) : line;
  };
  const lines = [[spaces(1), ...header], ...shown.map(draw)];
  return <Panel frame={frame} title="Processes" detail={detail} footnote={footnote} lines={lines} more={scroll.note} />;
}
