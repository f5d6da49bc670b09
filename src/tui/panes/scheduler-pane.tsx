// Draws any policy from what it reports: its queues, its figure for each process, its wheel.
import type { ReactNode } from 'react';
import { plural } from '../../abi/text.js';
import { fit, flow, joinLines, type Line, muted, type Size, spaces, span, strong } from '../draw/line.js';
import { inside, Panel } from '../draw/panel.js';
import type { View } from '../views/view.js';
import type { PaneProps } from './props.js';
import { queueRows, queueTable } from './scheduler-queues.js';
import { processLabel, processTone } from './words.js';

const LABEL_WIDTH = 9;
const AWAY = { blocked: 'Blocked', stopped: 'Stopped', zombie: 'Zombie' } as const;

export function SchedulerPane({ view, frame, navigation }: PaneProps): ReactNode {
  const { width, height } = inside(frame);
  const { policy, ticksCounted } = view.scheduler;
  const wheel = wheelRows(view, width);
  const queuesNeed = policy.queues.length > 1 ? 1 + policy.queues.length : 5;
  const away = awayRows(view, {
    width,
    height: navigation.zoomed ? 9 : Math.max(1, height - queuesNeed - wheel.length),
  });
  const room = { width, height: height - away.length - wheel.length };
  const asTable = navigation.zoomed || policy.queues.length === 1;
  const queues = asTable ? queueTable(view, room, navigation.scrolls.scheduler) : queueRows(view, room);
  const gap = queues.length < room.height ? [[]] : [];
  const counted = (policy.wheel || policy.proportional) && ticksCounted > 0;
  return (
    <Panel
      frame={frame}
      title="Scheduler"
      detail={[muted(navigation.zoomed ? policy.spec : (policy.spec.split(':')[0] ?? ''))]}
      footnote={counted ? [muted(`got: share of ${plural(ticksCounted, 'tick')}`)] : []}
      lines={[...queues, ...gap, ...away, ...wheel]}
      more={asTable ? navigation.scrolls.scheduler.note : undefined}
    />
  );
}

/** The processes that are in no queue. Short of rows, they share one and go by their PIDs. */
function awayRows({ processes }: View, { width, height }: Size): Line[] {
  const everyone = [...processes.alive.values()];
  const groups = Object.entries(AWAY).map(([state, title]) => ({
    title,
    members: everyone.filter((each) => each.state === state),
  }));
  const shown = height > groups.length ? groups : groups.filter(({ members }) => members.length > 0);
  if (shown.length > height) {
    const pids = (members: typeof everyone): Line =>
      members.length > 3
        ? [span(`×${members.length}`)]
        : joinLines(
            members.map(({ pid }) => [span(String(pid), processTone(pid))]),
            spaces(1),
          );
    const briefs = shown.map(({ title, members }) => [muted(`${title} `), ...pids(members)]);
    return flow(briefs, (brief) => brief, { width, height });
  }
  const size = { width: width - LABEL_WIDTH, height: height > 8 ? 2 : 1 };
  return shown.flatMap(({ title, members }) => {
    const rows = members.length > 0 ? flow(members, (each) => [processLabel(each)], size) : [[muted('·')]];
    return rows.map((row, index) => [...fit([muted(index === 0 ? title : '')], LABEL_WIDTH), ...row]);
  });
}

function wheelRows({ scheduler: { policy, slot } }: View, width: number): Line[] {
  if (!policy.wheel) return [];
  const gap = width >= LABEL_WIDTH + 2 * policy.wheel.length + 2 ? ' ' : '';
  const slots = policy.wheel.map((queue, index) => {
    if (index === slot) return strong(`[${queue}]`, 'good');
    return span(`${index - 1 === slot ? '' : gap}${queue}`);
  });
  return [[muted('Wheel'.padEnd(LABEL_WIDTH - gap.length)), ...slots]];
}
