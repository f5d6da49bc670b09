// Converts a table of jobs, whose times are in its own unit, to a workload in whole ticks, and checks its limits.

import { LOWEST_PRIORITY } from '../abi/limits.js';
import { claimsIn } from '../abi/steps.js';
import { printable } from '../abi/text.js';
import { lcm, ticksPerUnitFor } from '../abi/time-scale.js';
import { type Job, lifetimeOf, type Workload } from '../machine/jobs.js';
import { time } from '../sched/settings/settings.js';
import { affinityProblem, type Setup, setupTimes } from '../sched/settings/setup.js';
import { DEFAULT_POLICY, type Spec, timesIn } from '../sched/settings/spec.js';
import { weightAt } from '../sched/task.js';
import type { Table } from './tables/table.js';
import { withSource } from './workload-source.js';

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

/** The settings of a run. The tick must divide their times as well as the table's. */
export interface RunOptions {
  readonly spec?: Spec;
  readonly setup?: Partial<Setup>;
  readonly until?: number;
  /** The other runs in a race, which share this run's clock. */
  readonly rivals?: readonly Pick<RunOptions, 'spec' | 'setup'>[];
}

export const hasDeadlines = (jobs: readonly Pick<Job, 'period' | 'deadline'>[]): boolean =>
  jobs.some(({ period, deadline }) => (period ?? deadline) !== undefined);

export const isPeriodic = (jobs: readonly Job[]): boolean => jobs.some(({ period }) => period !== undefined);

/** The least common multiple of the periods, in ticks, or Infinity if that is too long to run. */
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

export function workloadOf(table: Table, { spec, setup = {}, until, rivals = [] }: RunOptions = {}): Workload {
  const { name = '', jobs, best = 'low' } = table;
  checkAffinities(jobs, setup);
  const runs = [{ spec, setup }, ...rivals];
  const times = [...runs.flatMap(timesOfRun), until ?? 0];
  const collectTime = (time: number): number => {
    times.push(time);
    return time;
  };
  // A slice that no policy uses must not make the tick finer.
  const usesSlices = runs.some((run) => run.spec?.values.choose === 'slice');
  for (const job of jobs) mapTimes(usesSlices ? job : { ...job, slice: undefined }, collectTime);
  const ticksAUnit = ticksPerUnitFor(times);
  const topPriority = jobs.reduce((top, { priority }) => Math.max(top, priority), 0);
  const inTicks = jobs.map((job) => ({
    ...mapTimes(job, (time) => Math.round(time * ticksAUnit)),
    // A job without tickets gets them by its priority, so the best priority must get the most.
    tickets: job.tickets ?? (best === 'high' ? weightAt(topPriority - job.priority) : undefined),
  }));
  const tooLong = inTicks.find((job) => job.arrival + lifetimeOf(job) > MAX_TICKS);
  if (tooLong) throw new WorkloadError(`line ${tooLong.line}: ${TOO_LONG}, each ${1 / ticksAUnit} long`);
  const end = endOf(inTicks, until && Math.round(until * ticksAUnit));
  return withSource(
    { name, jobs: inTicks, conventions: { ticksAUnit, best, topPriority }, until: end },
    { table, until },
  );
}

const timesOfRun = ({ spec, setup = {} }: RunOptions): number[] => [
  ...(spec ? timesIn(spec) : []),
  ...setupTimes(setup),
];

function checkAffinities(jobs: readonly Job[], { cpus = 1, queues }: Partial<Setup>): void {
  for (const { affinity, line } of jobs) {
    const conflict =
      affinity && queues === 'shared' ? 'an affinity needs per-cpu queues; leave out --queues shared' : undefined;
    const problem = affinityProblem(affinity, cpus) ?? conflict;
    if (problem) throw new WorkloadError(`line ${line}: ${problem}`);
  }
}

/**
 * Periodic tasks run to the latest first arrival plus the hyperperiod, unless `until` sets another end.
 * If that is beyond the limits, twice the longest period or deadline is used in place of the hyperperiod.
 */
function endOf(jobs: readonly Job[], until: number | undefined): number | undefined {
  if (until === undefined && !isPeriodic(jobs)) return undefined;
  const start = latestArrivalOf(jobs);
  const longest = jobs.reduce((most, { period = 0, deadline = 0 }) => Math.max(most, period, deadline), 0);
  const limit = Math.min(MAX_TICKS, Math.floor(MAX_RELEASES / releasesPerTick(jobs) + 1e-6));
  const fullEnd = start + hyperperiodOf(jobs);
  const end = until ?? (fullEnd <= limit ? fullEnd : Math.max(start + 1, Math.min(limit, start + 2 * longest)));
  if (end > MAX_TICKS) throw new WorkloadError(`${TOO_LONG}; end it earlier with --until`);
  if (end > limit)
    throw new WorkloadError(
      `more than the limit of ${MAX_RELEASES.toLocaleString('en')} releases; end the run earlier with --until`,
    );
  return end;
}

function mapTimes(job: Job, change: (time: number) => number): Job {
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
export function whyUnsuitable({ jobs, best }: Table, { type, values }: Spec): string | undefined {
  if (type.name !== DEFAULT_POLICY) return type.checkJobs?.({ jobs, best }, values);
  const job = jobs.find(({ priority }) => priority > LOWEST_PRIORITY);
  if (job)
    return `line ${job.line}: ${printable(job.name)} has priority ${job.priority}, and pennos has only 0, 1 and 2`;
  return best === 'high' ? "the table's highest priority is its largest, and pennos's is 0" : undefined;
}
