// A table of jobs, in its own units, and how it becomes a workload in ticks.

import { LOWEST_PRIORITY } from '../abi/limits.js';
import { claimsIn } from '../abi/steps.js';
import { printable } from '../abi/text.js';
import { lcm, ticksAUnitFor } from '../abi/time-scale.js';
import { type Job, lifetimeOf, type Workload } from '../machine/jobs.js';
import { time } from '../sched/settings/settings.js';
import { affinityProblem, type Setup, setupTimes } from '../sched/settings/setup.js';
import { DEFAULT_POLICY, type Spec, timesIn } from '../sched/settings/spec.js';
import { weightAt } from '../sched/task.js';
import type { Table } from './tables/table.js';

export const MAX_JOBS = 10_000;
export const MAX_TICKS = 10_000_000;
const MAX_RELEASES = 1_000_000;

export class WorkloadError extends Error {}

export class TooManyJobs extends WorkloadError {
  constructor() {
    super(`more than the limit of ${MAX_JOBS.toLocaleString('en')} jobs`);
  }
}

export const TOO_LONG = `the workload runs past the limit of ${MAX_TICKS / 1e6} million ticks`;

/** What a table is run with. The tick must divide these times too. */
export interface Conditions {
  readonly spec?: Spec;
  readonly setup?: Partial<Setup>;
  readonly until?: number;
  /** The other policies that it runs under on the same clock. */
  readonly rivals?: readonly Spec[];
}

export const hasDeadlines = (jobs: readonly Pick<Job, 'period' | 'deadline'>[]): boolean =>
  jobs.some(({ period, deadline }) => (period ?? deadline) !== undefined);

export const isPeriodic = (jobs: readonly Job[]): boolean => jobs.some(({ period }) => period !== undefined);

/** For jobs in ticks. It is Infinity if it is too long to run. */
export const hyperperiodOf = (jobs: readonly Job[]): number =>
  jobs.reduce(
    (all, { period = 1 }) => (all > MAX_TICKS || lcm(all, period) > MAX_TICKS ? Infinity : lcm(all, period)),
    1,
  );

export const latestArrivalOf = (jobs: readonly Job[]): number =>
  jobs.reduce((latest, { arrival }) => Math.max(latest, arrival), 0);

export const releasesPerTick = (jobs: readonly Job[]): number =>
  jobs.reduce((sum, { period = Infinity }) => sum + 1 / period, 0);

/** Whether a periodic workload ends before it has run for a whole hyperperiod. */
export const isShortened = ({ jobs, until = Infinity }: Workload): boolean =>
  isPeriodic(jobs) && until < latestArrivalOf(jobs) + hyperperiodOf(jobs);

export const usesLocks = (jobs: readonly Job[]): boolean => jobs.some(({ steps }) => claimsIn(steps).length > 0);

export function parseUntil(text: string): number {
  const setting = time(1);
  const until = setting.parse(text);
  if (until === undefined) throw new WorkloadError(`until is ${setting.expects}, not '${printable(text)}'`);
  return until;
}

export function workloadOf(
  { name = '', jobs, best = 'low' }: Table,
  { spec, setup = {}, until, rivals = [] }: Conditions = {},
): Workload {
  checkAffinities(jobs, setup);
  const times = [...(spec ? timesIn(spec) : []), ...rivals.flatMap(timesIn), ...setupTimes(setup), until ?? 0];
  const collect = (time: number): number => {
    times.push(time);
    return time;
  };
  // A slice that no policy uses must not make the tick finer.
  const usesSlices = [spec, ...rivals].some((each) => each?.values.choose === 'slice');
  for (const job of jobs) withTimes(usesSlices ? job : { ...job, slice: undefined }, collect);
  const ticksAUnit = ticksAUnitFor(times);
  const topPriority = jobs.reduce((top, { priority }) => Math.max(top, priority), 0);
  const inTicks = jobs.map((job) => ({
    ...withTimes(job, (time) => Math.round(time * ticksAUnit)),
    // Default tickets go by priority, and must not run backwards.
    tickets: job.tickets ?? (best === 'high' ? weightAt(topPriority - job.priority) : undefined),
  }));
  const tooLong = inTicks.find((job) => job.arrival + lifetimeOf(job) > MAX_TICKS);
  if (tooLong) throw new WorkloadError(`line ${tooLong.line}: ${TOO_LONG}, each ${1 / ticksAUnit} long`);
  const end = endOf(inTicks, until && Math.round(until * ticksAUnit));
  return { name, jobs: inTicks, conventions: { ticksAUnit, best, topPriority }, until: end };
}

function checkAffinities(jobs: readonly Job[], { cpus = 1, queues }: Partial<Setup>): void {
  for (const { affinity, line } of jobs) {
    const conflict =
      affinity && queues === 'shared' ? 'an affinity needs per-cpu queues; leave out --queues shared' : undefined;
    const problem = affinityProblem(affinity, cpus) ?? conflict;
    if (problem) throw new WorkloadError(`line ${line}: ${problem}`);
  }
}

/**
 * Periodic tasks run to the latest first arrival plus the hyperperiod, unless `until` says.
 * If that is beyond the limits, twice the longest period or deadline stands in for the hyperperiod.
 */
function endOf(jobs: readonly Job[], until: number | undefined): number | undefined {
  if (until === undefined && !isPeriodic(jobs)) return undefined;
  const start = latestArrivalOf(jobs);
  const longest = jobs.reduce((most, { period = 0, deadline = 0 }) => Math.max(most, period, deadline), 0);
  const limit = Math.min(MAX_TICKS, Math.floor(MAX_RELEASES / releasesPerTick(jobs) + 1e-6));
  const whole = start + hyperperiodOf(jobs);
  const end = until ?? (whole <= limit ? whole : Math.max(start + 1, Math.min(limit, start + 2 * longest)));
  if (end > MAX_TICKS) throw new WorkloadError(`${TOO_LONG}; end it earlier with --until`);
  if (end > limit)
    throw new WorkloadError(
      `more than the limit of ${MAX_RELEASES.toLocaleString('en')} releases; end the run earlier with --until`,
    );
  return end;
}

function withTimes(job: Job, change: (time: number) => number): Job {
  return {
    ...job,
    arrival: change(job.arrival),
    burst: change(job.burst),
    ioEvery: change(job.ioEvery),
    ioTime: change(job.ioTime),
    period: job.period && change(job.period),
    deadline: job.deadline && change(job.deadline),
    slice: (job.slice && change(job.slice)) || undefined,
    steps: job.steps?.map((step) => ('ticks' in step ? { ...step, ticks: change(step.ticks) } : step)),
  };
}

/** Why the policy cannot run this table, if it cannot. */
export function objectionTo({ jobs, best }: Table, { type, values }: Spec): string | undefined {
  if (type.name !== DEFAULT_POLICY) return type.objectionTo?.({ jobs, best }, values);
  const job = jobs.find(({ priority }) => priority > LOWEST_PRIORITY);
  if (job)
    return `line ${job.line}: ${printable(job.name)} has priority ${job.priority}, and pennos has only 0, 1 and 2`;
  return best === 'high' ? "the table's highest priority is its largest, and pennos's is 0" : undefined;
}
