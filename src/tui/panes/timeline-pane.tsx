// The Gantt chart where there is room, and else one row of who ran.
import type { ReactNode } from 'react';
import type { Line, Span } from '../draw/line.js';
import { fit, muted, spaces, strong } from '../draw/line.js';
import { inside, Panel } from '../draw/panel.js';
import { Rows } from '../draw/rows.js';
import type { Scroll } from '../draw/scroll.js';
import { shortened, textWidth } from '../draw/text.js';
import type { LogEntry } from '../views/log-view.js';
import { NOBODY } from '../views/timeline-view.js';
import type { View } from '../views/view.js';
import { gantt, ganttLegend } from './gantt.js';
import type { PaneProps } from './props.js';
import { describeEvent, labelOf, moment } from './words.js';

const LABEL_WIDTH = 15;

export function TimelinePane(props: PaneProps): ReactNode {
  const { view, frame, navigation } = props;
  if (frame.height === 1) {
    const title = { ...strong('Timeline', frame.focused ? 'accent' : undefined), inverse: frame.focused || frame.lit };
    return <Rows {...frame} lines={[[spaces(1), title, spaces(1), ...strip(view, frame.width - 11)]]} />;
  }
  const { width, height } = inside(frame);
  const chartRows = navigation.zoomed
    ? Math.max(Math.floor(height / 2), Math.min(height - 4, 2 + (view.processes.workload?.jobs ?? 0)))
    : height;
  const lines = gantt(props, { width, height: chartRows });
  const log = navigation.zoomed ? eventLog(view, height - lines.length - 1, navigation.scrolls.timeline) : [];
  return (
    <Panel
      frame={frame}
      title="Timeline"
      detail={[muted(ganttLegend(view))]}
      lines={[...lines, ...(log.length > 0 ? [[], ...log] : [])]}
      more={navigation.zoomed ? navigation.scrolls.timeline.note : undefined}
    />
  );
}

function strip({ timeline }: View, width: number): Line {
  const cells: Span[] = [];
  for (let back = 1, used = 0; back <= timeline.ran.length; back++) {
    const who = timeline.lanes.get(timeline.ran.at(-back) ?? NOBODY)?.who;
    const text = !who ? '·' : who.job === undefined ? String(who.pid) : shortened(who.name, 4);
    used += textWidth(text) + 1;
    if (used > width) break;
    cells.unshift(spaces(1), { text, tone: who?.tone ?? 'muted', inverse: back === 1 });
  }
  return cells;
}

function eventLog(view: View, height: number, scroll: Scroll): Line[] {
  const { workload } = view.processes;
  const tickWidth = Math.max(4, moment(view, view.tick).length);
  const draw = (entry: LogEntry): Line => [
    muted(`${moment(view, entry.tick).padStart(tickWidth)} `),
    ...fit([labelOf(entry.who)], LABEL_WIDTH - 1),
    spaces(1),
    {
      text: describeEvent(view, entry),
      tone: entry.event.type === 'scheduled' ? 'muted' : entry.event.type === 'syscall' ? 'accent' : undefined,
      bold: entry.tick >= view.tick,
    },
  ];
  return [
    [muted(`${(workload ? 'TIME' : 'TICK').padStart(tickWidth)} ${'PROCESS'.padEnd(LABEL_WIDTH)}EVENT LOG`)],
    ...scroll.window(
      view.log.entries.filter(({ tick }) => tick >= (workload?.start ?? 0)),
      draw,
      height - 1,
    ),
  ];
}
