// The Gantt chart where there is room, and else a row of who ran on each CPU.
import type { ReactNode } from 'react';
import type { Line, Span, Tone } from '../../text/line.js';
import { fit, muted, spaces, strong, widthOf } from '../../text/line.js';
import { shortened, textWidth } from '../../text/width.js';
import { inside, Panel, stripTitle } from '../draw/panel.js';
import { Rows } from '../draw/rows.js';
import type { Scroll } from '../draw/scroll.js';
import type { Actor } from '../views/actor.js';
import type { LogEntry } from '../views/log-view.js';
import type { View } from '../views/view.js';
import { gantt, ganttLegend } from './gantt.js';
import { SIGN } from './gantt-rows.js';
import type { PaneProps } from './props.js';
import { describeEvent, labelOf, moment } from './words.js';

const LABEL_WIDTH = 15;
const EVENT_TONES: Partial<Record<LogEntry['event']['type'], Tone>> = { scheduled: 'muted', syscall: 'accent' };

export function TimelinePane(props: PaneProps): ReactNode {
  const { view, frame, navigation } = props;
  const { cpus } = view.scheduler.policy;
  if (frame.height <= cpus) {
    const title = stripTitle('Timeline', frame);
    const rows = strips(view, frame.width - (cpus > 1 ? 17 : 11)).map((strip, cpu) => [
      ...(cpu === 0 ? title : [spaces(widthOf(title))]),
      strong(cpus > 1 ? `CPU ${cpu} ` : ''),
      ...strip,
    ]);
    return <Rows {...frame} lines={rows} />;
  }
  const { width, height } = inside(frame);
  const chartRows = navigation.zoomed
    ? Math.max(Math.floor(height / 2), Math.min(height - 4, 1 + cpus + (view.processes.workload?.jobs ?? 0)))
    : height;
  const lines = gantt(props, { width, height: chartRows });
  const log = navigation.zoomed ? eventLog(view, height - lines.length - 1, navigation.scrolls.timeline) : [];
  return (
    <Panel
      frame={frame}
      title="Timeline"
      detail={[muted(ganttLegend(view, lines.length > 1 + cpus))]}
      lines={[...lines, ...(log.length > 0 ? [[], ...log] : [])]}
      more={navigation.zoomed ? navigation.scrolls.timeline.note : undefined}
    />
  );
}

/** A row for each CPU, in which the ticks line up. */
function strips({ timeline, scheduler }: View, width: number): Line[] {
  const rows = Array.from({ length: scheduler.policy.cpus }, (): Span[] => []);
  for (let ago = 0, used = 0; ago < timeline.ticks.length; ago++) {
    const cells = rows.map((_, cpu) => {
      const { pid, isSwitch, from } = timeline.useOf(cpu, ago);
      const who = timeline.lanes.get(pid)?.who;
      const text = isSwitch ? SIGN.switching : briefNameOf(who);
      return { text, tone: who?.tone ?? ('muted' as const), gap: from === undefined ? ' ' : SIGN.moved };
    });
    const widest = Math.max(...cells.map(({ text }) => textWidth(text)));
    used += widest + 1;
    if (used > width) break;
    for (const [cpu, { text, tone, gap }] of cells.entries())
      rows[cpu]?.unshift(
        gap === ' ' ? spaces(1) : strong(gap, 'warn'),
        { text, tone, inverse: ago === 0 },
        spaces(widest - textWidth(text)),
      );
  }
  return rows;
}

function briefNameOf(who: Actor | undefined): string {
  if (!who) return '·';
  return who.job === undefined ? String(who.pid) : shortened(who.name, 4);
}

function eventLog(view: View, height: number, scroll: Scroll): Line[] {
  const { workload } = view.processes;
  const tickWidth = Math.max(4, moment(view, view.tick + 1).length);
  const timeOf = ({ tick, isLate }: LogEntry): string => moment(view, workload && isLate ? tick + 1 : tick);
  const draw = (entry: LogEntry): Line => [
    muted(`${timeOf(entry).padStart(tickWidth)} `),
    ...fit([labelOf(entry.who)], LABEL_WIDTH - 1),
    spaces(1),
    {
      text: describeEvent(view, entry),
      tone: EVENT_TONES[entry.event.type],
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
