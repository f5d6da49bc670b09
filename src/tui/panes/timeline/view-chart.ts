// Turns what the dashboard knows of a machine into a chart. On a workload's chart, time 0 is the workload's start.
import {
  type Chart,
  type ChartJob,
  type ChartLock,
  type Interval,
  type Landmark,
  lazily,
  type Timing,
  type Turn,
  type Wait,
} from '../../../charts/chart.js';
import { formsOfNames, LONGEST_NAME } from '../../../charts/names.js';
import type { JobOutline } from '../../../events/events.js';
import { shortened } from '../../../text/width.js';
import { itemsOf, type LinkedList } from '../../history/linked-list.js';
import { isInitOrShell, labelForFutureJob, type ProcessLabel } from '../../history/process-label.js';
import type { View } from '../../history/view.js';
import { settingChanges } from './setting-changes.js';
import { type Lane, LIVE_TICKS_KEPT } from './timeline-view.js';

export interface ProcessJob extends ChartJob {
  readonly who: ProcessLabel;
  /** A job that has not arrived has no lane. */
  readonly lane: Lane | undefined;
}

export interface ViewChart extends Chart {
  readonly jobs: readonly ProcessJob[];
}

export type ChartModels = Pick<View, 'timeline' | 'processes' | 'scheduler'>;

const namesOfOutlines = new WeakMap<readonly JobOutline[], string[][]>();

/** Caches the short forms of the jobs' names, since making them for 10,000 jobs in every frame would be too slow. */
function namesIn(outline: readonly JobOutline[]): string[][] {
  const names = namesOfOutlines.get(outline) ?? formsOfNames(outline.map(({ name }) => name));
  namesOfOutlines.set(outline, names);
  return names;
}

interface Options {
  /** How many of the latest ticks to include when there is no workload. */
  readonly reach?: number;
  readonly isHighlighted?: (who: ProcessLabel) => boolean;
}

export function chartOf(view: ChartModels, { reach = LIVE_TICKS_KEPT, isHighlighted }: Options = {}): ViewChart {
  const { timeline, processes, scheduler } = view;
  const { workload } = processes;
  const origin = workload?.start ?? 0;
  const first = firstKnownTick(view, reach);
  const last = endOfChart(view);
  const since = <Item extends { readonly start: number }>(chain: LinkedList<Item> | undefined): Item[] =>
    itemsOf(chain, ({ start }) => start <= first);
  const untilNext = (changes: readonly { readonly start: number }[], index: number): Interval => ({
    start: Math.max(first, changes[index]?.start ?? 0) - origin,
    end: (changes[index + 1]?.start ?? last) - origin,
  });

  function* waitsOf(lane: Lane | undefined): Generator<Wait> {
    const changes = since(lane?.states);
    for (const [index, { state, lock }] of changes.entries())
      if (state !== 'between' && state !== 'gone') yield { state, lock, ...untilNext(changes, index) };
  }

  const jobOf = (who: ProcessLabel, lane: Lane | undefined): ProcessJob => ({
    who,
    lane,
    names: (workload && namesIn(workload.outline)[who.job ?? -1]) ?? [
      shortened(who.label, LONGEST_NAME),
      String(who.pid),
    ],
    tone: who.tone,
    isHighlighted: isHighlighted?.(who),
    waits: lazily(() => waitsOf(lane)),
    timing: timingOf(view, who, lane),
  });
  const byPid = new Map([...timeline.lanes].map(([pid, lane]) => [pid, jobOf(lane.who, lane)]));
  const jobFor = (who: ProcessLabel | undefined): ProcessJob | undefined =>
    who && (byPid.get(who.pid) ?? jobOf(who, undefined));

  const cpus = Array.from({ length: Math.max(scheduler.policy.cpus, timeline.cpus.length) }, (_, cpu) =>
    since(timeline.cpus[cpu])
      .filter(({ start }) => start < last)
      .map(
        ({ start, end, who, isSwitch, from }): Turn => ({
          start: start - origin,
          end: Math.min(end, last) - origin,
          job: jobFor(who),
          isSwitch,
          hasMoved: from !== undefined,
        }),
      ),
  ).filter((turns, cpu) => cpu < scheduler.policy.cpus || (turns.at(-1)?.end ?? 0) > first - origin);
  const locks = [...timeline.holders].map(([name, chain]): ChartLock => {
    const changes = since(chain);
    return {
      name,
      holds: changes.flatMap(({ who }, index) => (who ? { job: jobFor(who), ...untilNext(changes, index) } : [])),
    };
  });
  const failures = itemsOf(timeline.failures, ({ tick }) => tick < first).map(({ tick, event, who }): Landmark => {
    if (event.type !== 'missed') return { kind: 'deadlock', time: tick - origin, text: 'deadlock' };
    const job = jobFor(who);
    return { kind: 'miss', time: tick - origin, job, text: `${job?.names[0]} misses its deadline` };
  });
  const changes = settingChanges(view).map(
    ({ tick, to }): Landmark => ({ kind: 'change', time: tick - origin, text: `switch to ${to}` }),
  );

  const all = [...byPid.values()];
  const arrived = new Map(all.map((job) => [job.who.job, job]));
  const workloadJobs =
    workload?.outline.map((outline, job) => arrived.get(job) ?? jobOf(labelForFutureJob(outline, job), undefined)) ??
    [];
  // Beside a workload's jobs, init and the shell get a lane only once they have taken a tick from them.
  const hasRun = (job: ProcessJob): boolean => cpus.some((turns) => turns.some((turn) => turn.job === job));
  const others = all.filter(
    (job) => job.who.job === undefined && (!workload || !isInitOrShell(job.who) || hasRun(job)),
  );
  return {
    start: first - origin,
    end: last - origin,
    ticksAUnit: workload?.ticksAUnit ?? 1,
    cpus,
    jobs: [...workloadJobs, ...others],
    locks,
    landmarks: [...failures, ...changes]
      .filter(({ time }) => time >= first - origin && time <= last - origin)
      .sort((a, b) => a.time - b.time),
  };
}

/** The machine idles on after a workload, but that is no part of the chart. */
function endOfChart({ timeline, processes: { workload, workloadIsDone } }: ChartModels): number {
  if (!workload || !workloadIsDone) return timeline.end;
  const busyUntil = timeline.cpus.map((turns) => (turns?.newest.who ? turns.newest.end : (turns?.newest.start ?? 0)));
  const goneAt = [...timeline.lanes.values()].map(({ who, states }) =>
    who.job === undefined ? 0 : states.newest.start,
  );
  const end = workload.until ? workload.start + workload.until : goneAt.reduce((a, b) => Math.max(a, b), 0);
  return Math.min(timeline.end, Math.max(end, ...busyUntil));
}

/** Old history is dropped, so the chart begins at the first tick for which every row is still known. */
function firstKnownTick({ timeline, processes }: ChartModels, reach: number): number {
  if (!processes.workload) return Math.max(timeline.start, timeline.end - reach);
  const chains: (LinkedList<{ readonly start: number }> | undefined)[] = [
    ...timeline.cpus,
    ...timeline.holders.values(),
  ];
  for (const { states } of timeline.lanes.values()) chains.push(states);
  return chains.reduce(
    (first, chain) => (chain?.isTruncated ? Math.max(first, itemsOf(chain)[0]?.start ?? 0) : first),
    timeline.start,
  );
}

function timingOf({ processes }: ChartModels, { pid, job }: ProcessLabel, lane: Lane | undefined): Timing | undefined {
  const { workload } = processes;
  const origin = workload?.start ?? 0;
  const outline = workload?.outline[job ?? -1];
  const timed = outline ? undefined : processes.find(pid)?.timing;
  const { period, deadline = period } = outline ?? timed ?? {};
  const release = outline?.arrival ?? (timed && timed.release - origin);
  if (release === undefined) return undefined;
  const last = lane?.states.newest;
  const death = period && (last?.state === 'zombie' || last?.state === 'gone') ? last.start - origin : Infinity;
  return { release, period, deadline, until: Math.min(death, (outline && workload?.until) ?? Infinity) };
}
