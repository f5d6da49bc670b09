// Runs a workload on the real kernel, and measures it from the bus.
import { LOWEST_PRIORITY } from '../abi/limits.js';
import { printable } from '../abi/text.js';
import { Bus } from '../events/bus.js';
import { Kernel } from '../kernel/kernel.js';
import type { Job } from '../machine/jobs.js';
import { lifetimeOf, startWorkload } from '../machine/jobs.js';
import { noHostFiles } from '../machine/no-host-files.js';
import { countEvent, METRICS, type Metrics, metricsOf, newTimes, type ProcessTimes } from '../machine/process-times.js';
import { DEFAULT_POLICY, parseSpec } from '../sched/spec.js';
import { MAX_TICKS, TOO_LONG, WorkloadError } from './workload.js';

export interface JobResult extends Metrics {
  readonly name: string;
  readonly arrival: number;
  readonly burst: number;
  readonly completion: number;
}

export const JOB_FIGURES = ['arrival', 'burst', 'completion', ...METRICS] as const;

export const IDLE = -1;

export interface Run {
  readonly policy: string;
  /** For each tick, the index in `jobs` of the job that ran, or IDLE. */
  readonly ticks: Int16Array;
  readonly jobs: readonly JobResult[];
  readonly averages: Metrics;
  /** The share of ticks that were not idle. */
  readonly utilisation: number;
  /** How often the CPU went to another job than the one that had it last. */
  readonly contextSwitches: number;
}

/** Why the policy cannot run these jobs, if it cannot. */
export function objectionTo(jobs: readonly Job[], policy: string): string | undefined {
  const job =
    parseSpec(policy).type.name === DEFAULT_POLICY
      ? jobs.find(({ priority }) => priority > LOWEST_PRIORITY)
      : undefined;
  return job && `line ${job.line}: ${printable(job.name)} has priority ${job.priority}, and pennos has only 0, 1 and 2`;
}

export function runWorkload(jobs: readonly Job[], policy: string): Run {
  const bus = new Bus();

  const records = jobs.map((job, index) => ({ job, index, times: newTimes(job.arrival) }));
  const byPid: ({ index: number; times: ProcessTimes } | undefined)[] = [];
  const oneAfterAnother = jobs.reduce((sum, job) => sum + job.arrival + lifetimeOf(job), 0);
  const ticks = new Int16Array(Math.min(MAX_TICKS, oneAfterAnother));
  let unfinished = jobs.length;
  bus.subscribe((event, tick) => {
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
    policy: parseSpec(policy),
    terminal: 'plain',
    host: noHostFiles('a workload has no files'),
  });
  startWorkload(kernel, { name: '', jobs });
  while (unfinished > 0) {
    if (bus.tick === MAX_TICKS) throw new WorkloadError(`under ${policy}, ${TOO_LONG}`);
    kernel.tick();
  }

  const results = records.map(({ job: { name, arrival, burst }, times }): JobResult => {
    return { name, arrival, burst, completion: times.completion ?? 0, ...metricsOf(times, bus.tick) };
  });
  return summarise(policy, ticks.subarray(0, bus.tick), results);
}

function summarise(policy: string, ticks: Int16Array, jobs: readonly JobResult[]): Run {
  const total = (key: keyof Metrics | 'burst'): number => jobs.reduce((sum, job) => sum + job[key], 0);
  let contextSwitches = 0;
  let last = IDLE;
  for (const job of ticks) {
    if (job === IDLE || job === last) continue;
    if (last !== IDLE) contextSwitches++;
    last = job;
  }
  const averages = {
    turnaround: total('turnaround') / jobs.length,
    waiting: total('waiting') / jobs.length,
    response: total('response') / jobs.length,
  };
  return { policy, ticks, jobs, averages, utilisation: total('burst') / ticks.length, contextSwitches };
}

/** The stretches in which one job, or nobody, had the CPU. */
export function* spansOf({ ticks }: Run): Generator<{ job: number; start: number; end: number }> {
  for (let start = 0, end = 1; start < ticks.length; end++) {
    if (ticks[end] === ticks[start]) continue;
    yield { job: ticks[start] ?? IDLE, start, end };
    start = end;
  }
}
