// The Gantt strip: a row a process where there is room, and else one row of who ran.
import type { ReactNode } from 'react';
import { fit, type Line, muted, type Size, type Span, spaces, span, strong } from '../draw/line.js';
import { inside, Panel } from '../draw/panel.js';
import { Rows } from '../draw/rows.js';
import type { Scroll } from '../draw/scroll.js';
import { textWidth } from '../draw/text.js';
import type { LogEntry } from '../views/log-view.js';
import { type Lane, NOBODY, type Phase } from '../views/timeline-view.js';
import type { View } from '../views/view.js';
import type { PaneProps } from './props.js';
import { describeEvent, processLabel, processTone } from './words.js';

const LABEL_WIDTH = 15;
const RAN = '█';
const MARKS: Readonly<Record<Phase, string>> = { ready: '░', blocked: '·', stopped: 's', zombie: 'z', gone: ' ' };
const LEGEND = [muted(`${RAN} ran  ░ ready  · blocked  s stopped  z zombie`)];

export function TimelinePane({ view, frame, navigation }: PaneProps): ReactNode {
  if (frame.height === 1) {
    const title = { ...strong('Timeline', frame.focused ? 'accent' : undefined), inverse: frame.focused || frame.lit };
    return <Rows {...frame} lines={[[spaces(1), title, spaces(1), ...strip(view, frame.width - 11)]]} />;
  }
  const { width, height } = inside(frame);
  const lines = gantt(view, { width, height: navigation.zoomed ? Math.floor(height / 2) : height });
  const log = navigation.zoomed ? eventLog(view, height - lines.length - 1, navigation.scrolls.timeline) : [];
  return (
    <Panel
      frame={frame}
      title="Timeline"
      detail={LEGEND}
      lines={[...lines, ...(log.length > 0 ? [[], ...log] : [])]}
      more={navigation.zoomed ? navigation.scrolls.timeline.note : undefined}
    />
  );
}

/** Workload jobs go by their names if those are short. */
function strip({ timeline, processes }: View, width: number): Line {
  const cells: Span[] = [];
  for (let back = 1, used = 0; back <= timeline.ran.length; back++) {
    const pid = timeline.ran.at(-back) ?? NOBODY;
    const name = timeline.lanes.get(pid)?.name ?? '';
    const isJob = processes.workload !== undefined && name.length <= 3 && processes.find(pid)?.inWorkload;
    const text = pid === NOBODY ? '·' : isJob ? name : String(pid);
    used += textWidth(text) + 1;
    if (used > width) break;
    cells.unshift(spaces(1), { text, tone: pid === NOBODY ? 'muted' : processTone(pid), inverse: back === 1 });
  }
  return cells;
}

function gantt({ timeline, tick, processes }: View, { width, height }: Size): Line[] {
  const cellWidth = width >= 150 ? 2 : 1;
  const ran = timeline.ran.slice(-Math.floor((width - LABEL_WIDTH - 1) / cellWidth));
  const first = tick + 1 - ran.length;
  const row = (label: Span, marks: Line): Line => [
    ...fit([label], LABEL_WIDTH - 1),
    spaces(1),
    ...marks.map((mark) => ({ ...mark, text: mark.text.replace(/./g, '$&'.repeat(cellWidth)) })),
  ];
  const present = [...timeline.lanes.values()].filter(
    (lane) => !isGone(lane) || (lane.spells.at(-1)?.from ?? 0) >= first,
  );
  const idle = ran.includes(NOBODY)
    ? [row(muted('idle'), [muted(ran.map((pid) => (pid === NOBODY ? RAN : ' ')).join(''))])]
    : [];
  const room = height - 1 - idle.length;
  const lanes = present.length <= room ? present : mostTelling(present, room - 1);
  const shown = new Set([NOBODY, ...lanes.map(({ pid }) => pid)]);
  const others = ran.map((pid) => (shown.has(pid) ? spaces(1) : span(RAN, processTone(pid))));
  const ruler = rulerRow(first - (processes.workload?.start ?? 0), ran.length, cellWidth);
  return [
    [muted((processes.workload ? 'workload time' : '').padEnd(LABEL_WIDTH) + ruler)],
    ...lanes.map((lane) => row(processLabel(lane), [span(marksOf(lane, ran, first).join(''), processTone(lane.pid))])),
    ...(lanes.length < present.length ? [row(muted(`+${present.length - lanes.length} more`), others)] : []),
    ...idle,
  ];
}

const isGone = ({ spells }: Lane): boolean => spells.at(-1)?.phase === 'gone';

/** The living, then the departed, then init and the shell. How much each has run plays no part, or rows would keep swapping. */
function mostTelling(lanes: readonly Lane[], count: number): Lane[] {
  const rank = (lane: Lane): number => (processTone(lane.pid) === 'text' ? 2 : Number(isGone(lane)));
  const ranked = lanes.toSorted((a, b) => rank(a) - rank(b) || (rank(a) === 0 ? a.pid - b.pid : b.pid - a.pid));
  return ranked.slice(0, Math.max(0, count)).sort((a, b) => a.pid - b.pid);
}

function marksOf({ pid, spells }: Lane, ran: readonly number[], first: number): string[] {
  let next = 0;
  return ran.map((runner, index) => {
    while ((spells[next]?.from ?? Infinity) <= first + index) next++;
    return runner === pid ? RAN : MARKS[spells[next - 1]?.phase ?? 'gone'];
  });
}

function rulerRow(first: number, count: number, cellWidth: number): string {
  const step = first + count > 99_999 ? 20 : 10;
  let ruler = '';
  for (let time = Math.max(0, Math.ceil(first / step) * step); time < first + count; time += step) {
    const label = `│${time}`;
    if ((time - first) * cellWidth + label.length <= Math.max(count * cellWidth + 1, 40))
      ruler = ruler.padEnd((time - first) * cellWidth) + label;
  }
  return ruler;
}

function eventLog({ log, tick }: View, height: number, scroll: Scroll): Line[] {
  const tickWidth = Math.max(4, String(tick).length);
  const draw = ({ event, tick: when, name }: LogEntry): Line => [
    muted(`${String(when).padStart(tickWidth)} `),
    ...fit([processLabel({ pid: event.pid, name })], LABEL_WIDTH - 1),
    spaces(1),
    {
      text: describeEvent(event),
      tone: event.type === 'scheduled' ? 'muted' : event.type === 'syscall' ? 'accent' : undefined,
      bold: when >= tick,
    },
  ];
  return [
    [muted(`${'TICK'.padStart(tickWidth)} ${'PROCESS'.padEnd(LABEL_WIDTH)}EVENT LOG`)],
    ...scroll.window(log.entries, draw, height - 1),
  ];
}
