// Runs a workload on the real kernel, and measures it from the bus.

import type { Watchdog } from '../abi/ports.js';
import { lcm } from '../abi/time-scale.js';
import { Bus } from '../events/bus.js';
import { Kernel } from '../kernel/kernel.js';
import { lifetimeOf, startWorkload } from '../machine/jobs.js';
import { noHostFiles } from '../machine/no-host-files.js';
import { countEvent, METRICS, type Metrics, metricsOf, newTimes, type ProcessTimes } from '../machine/process-times.js';
import type { End } from '../sched/conventions.js';
import type { Spec } from '../sched/spec.js';
import { bestEndOf, DEFAULT_POLICY, parseSpec, timesIn } from '../sched/spec.js';
import type { Choice } from './choose-policies.js';
import type { Table } from './workload.js';
import { MAX_TICKS, TOO_LONG, WorkloadError, workloadOf } from './workload.js';

export interface JobResult extends Metrics {
  readonly name: string;
  readonly arrival: number;
  readonly burst: number;
  readonly completion: number;
}

export const JOB_FIGURES = ['arrival', 'burst', 'completion', ...METRICS] as const;

export const IDLE = -1;

export interface Run {
  /** As the user wrote it. */
  readonly policy: string;
  readonly spec: Spec;
  /** Which end of the priorities won, under a policy that lets one choose. */
  readonly best: End | undefined;
  /** The figures are in the table's unit, of which `ticks` has this many each. */
  readonly ticksAUnit: number;
  readonly unit: string | undefined;
  /** For each tick, the index in `jobs` of the job that ran, or IDLE. */
  readonly ticks: Int16Array;
  readonly jobs: readonly JobResult[];
  readonly averages: Metrics;
  /** The share of ticks that were not idle. */
  readonly utilisation: number;
  /** How often the CPU went to another job than the one that had it last. */
  readonly contextSwitches: number;
  /** Jobs completed in a unit of time. */
  readonly throughput: number;
}

export function runTable(table: Table, { text: policy, spec }: Choice, watchdog?: Watchdog): Run {
  const workload = workloadOf(table, timesIn(spec));
  const { jobs, conventions } = workload;
  const { ticksAUnit } = conventions;
  const bus = new Bus();

  const records = jobs.map((job, index) => ({ job, index, times: newTimes(job.arrival) }));
  const byPid: ({ index: number; times: ProcessTimes } | undefined)[] = [];
  const oneAfterAnother = jobs.reduce((sum, job) => sum + job.arrival + lifetimeOf(job), 0);
  const ticks = new Int16Array(Math.min(MAX_TICKS, oneAfterAnother));
  let unfinished = jobs.length;
  bus.subscribe((event, tick) => {
    if (event.type === 'policy-failed') throw new WorkloadError(event.message);
    if (event.type === 'idle') ticks[tick] = IDLE;
    if (event.type === 'created') byPid[event.pid] = records[event.job ?? -1];
    const record = 'pid' in event ? byPid[event.pid] : undefined;
    if (!record) return;
    countEvent(record.times, event.type, tick);
    if (event.type === 'scheduled') ticks[tick] = record.index;
    if (event.type === 'reaped') unfinished--;
  });

  const kernel = new Kernel({
    bus,
    policy: parseSpec(DEFAULT_POLICY),
    watchdog,
    terminal: 'plain',
    host: noHostFiles('a workload has no files'),
  });
  startWorkload(kernel, workload, spec);
  kernel.runWhile(() => unfinished > 0 && bus.tick < MAX_TICKS);
  if (unfinished > 0) throw new WorkloadError(`under ${policy}, ${TOO_LONG}`);

  const results = records.map(({ job: { name, arrival, burst }, times }): JobResult => {
    return { name, arrival, burst, completion: times.completion ?? 0, ...metricsOf(times, bus.tick) };
  });
  const best = 'best' in spec.values ? bestEndOf(spec, conventions) : undefined;
  return {
    policy,
    spec,
    best,
    ticksAUnit,
    unit: table.unit,
    ...summarise(ticks.subarray(0, bus.tick), results, ticksAUnit),
  };
}

type Figures = Pick<Run, 'ticks' | 'jobs' | 'averages' | 'utilisation' | 'contextSwitches' | 'throughput'>;

/** Takes the jobs' figures in ticks. */
function summarise(ticks: Int16Array, jobs: readonly JobResult[], ticksAUnit: number): Figures {
  const total = (key: keyof Metrics | 'burst'): number => jobs.reduce((sum, job) => sum + job[key], 0);
  let contextSwitches = 0;
  let last = IDLE;
  for (const job of ticks) {
    if (job === IDLE || job === last) continue;
    if (last !== IDLE) contextSwitches++;
    last = job;
  }
  const average = (key: keyof Metrics): number => total(key) / (jobs.length * ticksAUnit);
  return {
    ticks,
    jobs: jobs.map((job) => ({
      ...job,
      ...Object.fromEntries(JOB_FIGURES.map((key) => [key, job[key] / ticksAUnit])),
    })),
    averages: { turnaround: average('turnaround'), waiting: average('waiting'), response: average('response') },
    utilisation: total('burst') / ticks.length,
    contextSwitches,
    throughput: (jobs.length * ticksAUnit) / ticks.length,
  };
}

/** The stretches in which one job, or nobody, had the CPU. */
export function* spansOf({ ticks }: Run): Generator<{ job: number; start: number; end: number }> {
  for (let start = 0, end = 1; start < ticks.length; end++) {
    if (ticks[end] === ticks[start]) continue;
    yield { job: ticks[start] ?? IDLE, start, end };
    start = end;
  }
}

/** The runs on the finest of their ticks, so that they can share an axis. */
export function onOneClock(runs: readonly Run[]): Run[] {
  const ticksAUnit = runs.map((run) => run.ticksAUnit).reduce(lcm, 1);
  return runs.map((run) => {
    const factor = ticksAUnit / run.ticksAUnit;
    if (factor === 1) return run;
    if (run.ticks.length * factor > MAX_TICKS) throw new WorkloadError(`on one clock, ${TOO_LONG}`);
    return {
      ...run,
      ticksAUnit,
      ticks: Int16Array.from(
        { length: run.ticks.length * factor },
        (_, tick) => run.ticks[Math.floor(tick / factor)] ?? IDLE,
      ),
    };
  });
}
