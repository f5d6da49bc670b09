// The Scheduler pane shows the ready queues, the processes that are not ready, the locks and the policy's wheel.
// It draws any policy from what that policy reports about itself.
import type { ReactNode } from 'react';
import { plural } from '../../../abi/text.js';
import { type Line, muted, span, strong } from '../../../text/line.js';
import { inside, Panel } from '../../draw/panel.js';
import { shareRows } from '../../layout/share-rows.js';
import type { PaneProps } from '../hooks.js';
import { loadPeriod } from './cpu-load.js';
import { cpuRows, leastCpuRows, showsLoad, wantedCpuRows } from './cpu-rows.js';
import { lockRows } from './lock-rows.js';
import { LABEL_WIDTH, MOST_NOT_READY_ROWS, notReadyRows } from './not-ready-rows.js';
import { bracketLegend, leastQueueRows, queueRows, queueTable, SHARE_TITLES, showsShares } from './queue-rows.js';
import { type SchedulerContext, useSchedulerContext } from './scheduler-context.js';

const ROWS_FOR_WHEEL_WITH_LOCKS = 6;

export function SchedulerPane({ frame }: PaneProps): ReactNode {
  const context = useSchedulerContext();
  const { isZoomed, scheduler } = context;
  const { policy, queued } = scheduler;
  const { width, height } = inside(frame);
  const hasOneCpu = policy.cpus === 1;
  const isTable = hasOneCpu && (isZoomed || policy.proportional === true);

  const least = hasOneCpu ? leastQueueRows(context) : leastCpuRows(policy, width);
  const locks = lockRows(context, { width, height: Math.max(0, isZoomed ? Math.floor(height / 2) : height - least) });
  const hasLocks = locks.length > 0;
  const rest = { width, height: height - locks.length };
  const forQueues = isTable ? 1 + Math.min(4, queued.size) : Math.max(2, policy.queues.length);
  const wanted = hasOneCpu ? forQueues : wantedCpuRows(policy, rest, forQueues);
  const wheel = hasLocks && rest.height < ROWS_FOR_WHEEL_WITH_LOCKS ? [] : wheelRows(context, width);
  const [, , forNotReady = 0] = shareRows(rest.height, [
    { least: wheel.length, wanted: wheel.length, rank: 1 },
    { least: Math.min(least, wanted), wanted, rank: 2 },
    { least: isZoomed ? MOST_NOT_READY_ROWS : 1, wanted: MOST_NOT_READY_ROWS, rank: 3 },
  ]);
  const notReady = notReadyRows(context, { width, height: forNotReady });

  // The queues get every row that the other sections have not filled.
  const room = { width, height: rest.height - notReady.length - wheel.length };
  const drawQueues = hasOneCpu ? queueRows : cpuRows;
  const queues = isTable ? queueTable(context, room, frame.focused) : drawQueues(context, room);
  const gap = queues.length < room.height ? [[]] : [];

  // When the locks' legend takes the bottom border, the legend of the brackets moves to the top one.
  const lockLegend = [strong(context.locks.protocol), muted(': holder ← waiters')];
  let columnTitles = hasLocks && !isTable ? bracketLegend(policy) : [];
  if (hasOneCpu && policy.wheel && !isTable) columnTitles = [SHARE_TITLES];
  if (!hasOneCpu && showsLoad(policy, room)) columnTitles = [muted(policy.perCpu ? ' jobs busy' : ' busy')];
  return (
    <Panel
      frame={frame}
      title="Scheduler"
      detail={[muted(isZoomed ? policy.spec : (policy.spec.split(':')[0] ?? ''))]}
      columnHeadings={columnTitles}
      footnote={hasLocks ? lockLegend : queueLegend(context, isTable, width)}
      lines={[...queues, ...gap, ...notReady, ...locks, ...wheel]}
      more={isTable ? context.scroll.note : undefined}
    />
  );
}

/** Explains the numbers beside the queued processes. A table has headings, so it needs less. */
function queueLegend(context: SchedulerContext, isTable: boolean, width: number): Line {
  const { policy, ticksCounted } = context.scheduler;
  if (showsShares(policy, width) && ticksCounted > 0) return [muted(`CPU share, last ${plural(ticksCounted, 'tick')}`)];
  if (policy.hasEligibility && isTable) return [muted('eligible: within its share')];
  const legend = context.log.isPlayingFile ? [muted('(as last logged, by PID)')] : bracketLegend(policy);
  if (legend.length > 0 && !isTable) return legend;
  const period = policy.cpus > 1 && loadPeriod(context);
  return period ? [muted(period)] : [];
}

/** The wheel is the order in which the policy visits its queues. With several CPUs it no longer sets their shares. */
function wheelRows({ scheduler: { policy, slot } }: SchedulerContext, width: number): Line[] {
  if (!policy.wheel || policy.cpus > 1) return [];
  const gap = width >= LABEL_WIDTH + 2 * policy.wheel.length + 2 ? ' ' : '';
  const slots = policy.wheel.map((queue, index) => {
    if (index === slot) return strong(`[${queue}]`, 'good');
    return span(`${index - 1 === slot ? '' : gap}${queue}`);
  });
  return [[muted('Wheel'.padEnd(LABEL_WIDTH - gap.length)), ...slots]];
}
