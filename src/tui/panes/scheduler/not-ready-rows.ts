// Rows for blocked, stopped and zombie processes, and for jobs that have yet to arrive.
import { isBetweenJobs, isLockWait } from '../../../events/process-events.js';
import { fit, flow, type Line, muted, type Size, span } from '../../../text/line.js';
import { labelForFutureJob } from '../../history/process-label.js';
import { formatTickTime } from '../../sentences/describe.js';
import type { SchedulerContext } from './scheduler-context.js';

export const LABEL_WIDTH = 9;
/** Each of the four groups takes at most two rows. */
export const MOST_NOT_READY_ROWS = 8;
const TITLES = { blocked: 'Blocked', stopped: 'Stopped', zombie: 'Zombie' } as const;

/** When space is tight, empty groups are left out, and then the others collapse into counts. */
export function notReadyRows(context: SchedulerContext, { width, height }: Size): Line[] {
  if (height < 1) return [];
  const all = groupsOf(context);
  const groups = height > all.length ? all : all.filter(({ members }) => members.length > 0);
  if (groups.length > height) {
    const counts = groups.map(({ title, members }) => [
      muted(`${title} `),
      ...(members.length > 1 ? [span(`×${members.length}`)] : (members[0] ?? [])),
    ]);
    return flow(counts, (count) => count, { width, height });
  }
  let spare = height - groups.length;
  return groups.flatMap(({ title, members }) => {
    const size = { width: width - LABEL_WIDTH, height: spare > 0 ? 2 : 1 };
    const rows = members.length > 0 ? flow(members, (each) => each, size) : [[muted('·')]];
    spare -= rows.length - 1;
    return rows.map((row, index) => [...fit([muted(index === 0 ? title : '')], LABEL_WIDTH), ...row]);
  });
}

function groupsOf(context: SchedulerContext): { title: string; members: Line[] }[] {
  const { workload, jobs } = context.processes;
  const groups = Object.entries(TITLES).map(([state, title]) => ({
    title,
    members: context.listed
      .filter((each) => each.state === state && !isLockWait(each.wait) && !(workload && isBetweenJobs(each.wait)))
      .map(({ who }) => [context.label(who)]),
  }));
  if (!workload) return groups;
  const arrivals = workload.outline.flatMap((outline, job) => {
    const process = jobs[job];
    if (!process) return [{ who: labelForFutureJob(outline, job), tick: workload.start + outline.arrival }];
    return isBetweenJobs(process.wait) ? [{ who: process.who, tick: process.times.arrival }] : [];
  });
  const members = arrivals
    .sort((a, b) => a.tick - b.tick)
    .map(({ who, tick }) => [context.label(who), muted(` at ${formatTickTime(context, tick)}`)]);
  return [...groups.filter((group, index) => index === 0 || group.members.length > 0), { title: 'Coming', members }];
}
