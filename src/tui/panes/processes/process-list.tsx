// Draws a scrolling table of processes or jobs. It marks the running ones and highlights the selected one.
import type { ReactNode } from 'react';
import { clickable, type Line, spaces, strong } from '../../../text/line.js';
import { inside, Panel } from '../../draw/panel.js';
import { type Column, fittedTable, highlight } from '../../draw/table.js';
import type { ProcessLabel } from '../../history/process-label.js';
import { type PaneProps, useScroll, useSelectedPid, useView } from '../hooks.js';

interface Props<Row> extends PaneProps {
  readonly rows: readonly Row[];
  readonly columns: readonly Column<Row>[];
  /** The row to keep in view while nothing is selected. */
  readonly rowInView?: number;
  readonly detail?: Line;
  readonly footnote?: Line;
}

export function ProcessList<Row extends { readonly who: ProcessLabel }>(props: Props<Row>): ReactNode {
  const { frame, rows, columns, rowInView, detail, footnote } = props;
  const { processes } = useView('processes');
  const scroll = useScroll('processes');
  const selectedPid = useSelectedPid() ?? 0;
  const { width, height } = inside(frame);
  const selected = frame.focused ? rows.findIndex(({ who }) => who.pid === selectedPid) : -1;
  const shown = scroll.window(rows, (row) => row, height - 1, selected >= 0 ? selected : rowInView);
  const { header, row } = fittedTable(shown, width - 1, columns);
  const draw = (each: Row): Line => {
    const line = [strong(processes.isRunning(each.who.pid) ? '▶' : ' ', 'good'), ...row(each)];
    return clickable(
      each === rows[selected] ? highlight(line, width) : line,
      { kind: 'process', pid: each.who.pid },
      width,
    );
  };
  const lines = [[spaces(1), ...header], ...shown.map(draw)];
  return <Panel frame={frame} title="Processes" detail={detail} footnote={footnote} lines={lines} more={scroll.note} />;
}
