// Draws any policy from what it reports: its queues, its figure for each process, its wheel.
import type { ReactNode } from 'react';
import { plural } from '../../../abi/text.js';
import { isBetweenJobs, isLockWait } from '../../../events/process-events.js';
import { fit, flow, type Line, muted, type Size, span, strong } from '../../../text/line.js';
import { inside, Panel } from '../../draw/panel.js';
import { labelForFutureJob } from '../../history/process-label.js';
import type { View } from '../../history/view.js';
import { moment } from '../../sentences/describe.js';
import { fittedLabel } from '../fitted-label.js';
import type { PaneProps } from '../props.js';
import { loadWindow } from './cpu-load.js';
import { cpuRows, leastCpuRows, showsLoad } from './cpu-rows.js';
import { lockRows } from './lock-rows.js';
import { bracketLegend, queueRows, queueTable, SHARE_TITLES, showsShares } from './queue-rows.js';

const LABEL_WIDTH = 9;
const AWAY = { blocked: 'Blocked', stopped: 'Stopped', zombie: 'Zombie' } as const;

export function SchedulerPane(props: PaneProps): ReactNode {
  const { view, frame, navigation } = props;
  const { policy, places } = view.scheduler;
  const { width, height: whole } = inside(frame);
  const queuesInUse = new Set([...places.values()].map(({ queue }) => queue)).size;
  const kept =
    policy.cpus > 1 ? leastCpuRows(policy, width) : Math.max(policy.proportional ? 2 : 1, Math.min(3, queuesInUse));
  const locks = lockRows(props, {
    width,
    height: Math.max(0, navigation.zoomed ? Math.floor(whole / 2) : whole - kept),
  });
  const height = whole - locks.length;
  // With several CPUs no process can take more than one, so a policy's shares are not what is due.
  const several = policy.cpus > 1;
  const wheel = several || (locks.length > 0 && height < 6) ? [] : wheelRows(view, width);
  const asTable = !several && (navigation.zoomed || policy.proportional === true);
  const forQueues = asTable ? 1 + Math.min(4, places.size) : Math.max(2, policy.queues.length);
  const forCpus = policy.cpus + forQueues < height ? policy.cpus : leastCpuRows(policy, width) - 1;
  const queuesNeed = policy.perCpu && several ? policy.cpus : forQueues + (several ? forCpus : 0);
  const away = awayRows(props, {
    width,
    height: navigation.zoomed ? 9 : Math.max(1, height - queuesNeed - wheel.length),
  }).slice(0, several || locks.length > 0 ? Math.max(0, height - kept) : undefined);
  const room = { width, height: height - away.length - wheel.length };
  const drawOneCpu = asTable ? queueTable : queueRows;
  const queues = (several ? cpuRows : drawOneCpu)(props, room);
  const gap = queues.length < room.height ? [[]] : [];

  // The locks' legend takes the footnote, so the figure's name moves to the top.
  const legend = locks.length > 0 && !asTable ? bracketLegend(policy) : [];
  const shareTitles = !several && policy.wheel && !asTable ? [SHARE_TITLES] : legend;
  const titles = several && showsLoad(policy, room) ? [muted(policy.perCpu ? ' jobs busy' : ' busy')] : shareTitles;
  return (
    <Panel
      frame={frame}
      title="Scheduler"
      detail={[muted(navigation.zoomed ? policy.spec : (policy.spec.split(':')[0] ?? ''))]}
      aside={titles}
      footnote={
        locks.length > 0 ? [strong(view.locks.protocol), muted(': holder ← waiters')] : footnoteOf(view, asTable, width)
      }
      lines={[...queues, ...gap, ...away, ...locks, ...wheel]}
      more={asTable ? navigation.scrolls.scheduler.note : undefined}
    />
  );
}

/** What the numbers above it are. A table has its figure as a heading. */
function footnoteOf(view: View, asTable: boolean, width: number): Line {
  const { policy, ticksCounted } = view.scheduler;
  if (showsShares(policy, width) && ticksCounted > 0) return [muted(`CPU share, last ${plural(ticksCounted, 'tick')}`)];
  if (policy.hasEligibility && asTable) return [muted('eligible: within its share')];
  const legend = view.log.isPlayed ? [muted('(as last logged, by PID)')] : bracketLegend(policy);
  if (legend.length > 0 && !asTable) return legend;
  const load = policy.cpus > 1 && loadWindow(view);
  return load ? [muted(load)] : [];
}

interface Group {
  readonly title: string;
  readonly members: readonly Line[];
}

/** Those that are in no queue. Short of rows, they share one and are only counted. */
function awayRows(props: PaneProps, { width, height }: Size): Line[] {
  const all = awayGroups(props);
  const inUse = all.filter(({ members }) => members.length > 0);
  const groups = height > all.length ? all : inUse;
  if (groups.length > height) {
    const briefs = groups.map(({ title, members }) => [
      muted(`${title} `),
      ...(members.length > 1 ? [span(`×${members.length}`)] : (members[0] ?? [])),
    ]);
    return flow(briefs, (brief) => brief, { width, height });
  }
  let spare = height - groups.length;
  return groups.flatMap(({ title, members }) => {
    const size = { width: width - LABEL_WIDTH, height: spare > 0 ? 2 : 1 };
    const rows = members.length > 0 ? flow(members, (each) => each, size) : [[muted('·')]];
    spare -= rows.length - 1;
    return rows.map((row, index) => [...fit([muted(index === 0 ? title : '')], LABEL_WIDTH), ...row]);
  });
}

function awayGroups(props: PaneProps): Group[] {
  const { view, navigation } = props;
  const { workload, jobs } = view.processes;
  const listed = navigation.listed(view);
  const groups = Object.entries(AWAY).map(([state, title]) => ({
    title,
    members: listed
      .filter((each) => each.state === state && !isLockWait(each.wait) && !(workload && isBetweenJobs(each.wait)))
      .map(({ who }) => [fittedLabel(props, who)]),
  }));
  if (!workload) return groups;
  const coming = workload.outline.flatMap((outline, job) => {
    const process = jobs[job];
    if (!process) return [{ who: labelForFutureJob(outline, job), tick: workload.start + outline.arrival }];
    return isBetweenJobs(process.wait) ? [{ who: process.who, tick: process.times.arrival }] : [];
  });
  const members = coming
    .sort((a, b) => a.tick - b.tick)
    .map(({ who, tick }) => [fittedLabel(props, who), muted(` at ${moment(view, tick)}`)]);
  return [...groups.filter((group, index) => index === 0 || group.members.length > 0), { title: 'Coming', members }];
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
