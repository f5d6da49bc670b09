// Writes a worked solution: every decision, the arithmetic, and for periodic tasks the schedulability test.

import type { Watchdog } from '../../abi/ports.js';
import { inUnits } from '../../abi/time-scale.js';
import type { Metrics } from '../../machine/process-times.js';
import type { PolicyChoice } from '../choose-policies.js';
import { padEnd, shorten, twoPlaces, widest } from '../report/table.js';
import { type Run, runTable } from '../run.js';
import type { Table } from '../tables/table.js';
import { isPeriodic, type RunOptions, WorkloadError } from '../workload.js';
import { type Decision, runWithDecisions } from './decisions.js';
import { workedAnalysis } from './explain-analysis.js';

/** A periodic run that is too long to explain decision by decision still gets its schedulability test. */
export function workedSolution(table: Table, options: PolicyChoice & RunOptions, watchdog: () => Watchdog): string[] {
  try {
    const { run, decisions } = runWithDecisions(table, options, watchdog());
    return [...explanation(run, decisions), ''];
  } catch (error) {
    if (!(error instanceof WorkloadError && isPeriodic(table.jobs))) throw error;
    const test = [...workedAnalysis(runTable(table, options, watchdog()))];
    if (test.length === 0) throw error;
    const note = 'The run is too long to list its decisions; --until shortens it.';
    return [`Worked solution under ${options.spec.text}`, '', note, ...test, ''];
  }
}

export function* explanation(run: Run, decisions: readonly Decision[]): Generator<string> {
  yield `Worked solution under ${run.spec.text}`;
  yield '';
  for (const { tick, cpu, why, isSignificant, candidates, changes } of decisions) {
    if (!isSignificant && changes.length === 0) continue;
    const where = run.cpus.length > 1 ? `, CPU ${cpu}` : '';
    yield `Time ${inUnits(tick, run.ticksAUnit)}${where}${changes.length > 0 ? `: ${changes.join('; ')}.` : ''}`;
    if (candidates.length > 0) yield `  Candidates: ${candidates.join(', ')}`;
    yield `  ${why}`;
  }
  yield* arithmetic(run);
  yield* workedAnalysis(run);
}

const toThousandths = (time: number): number => Math.round(time * 1000) / 1000;

function* arithmetic({ jobs: all, averages }: Run): Generator<string> {
  const jobs = all.flatMap(({ completion, turnaround, response, ...rest }) =>
    completion === null || turnaround === null || response === null
      ? []
      : { ...rest, completion, turnaround, response },
  );
  if (jobs.length === 0) return;
  type CompletedJob = (typeof jobs)[number];
  const timeBlocked = ({ turnaround, burst, waiting }: CompletedJob): number =>
    toThousandths(turnaround - burst - waiting);
  const anyBlocked = jobs.some((job) => timeBlocked(job) > 0);
  const formulas: [keyof Metrics, string, (job: CompletedJob) => number[]][] = [
    ['turnaround', 'completion - arrival', (job) => [job.completion, job.arrival]],
    [
      'waiting',
      `turnaround - burst${anyBlocked ? ' - time blocked' : ''}`,
      (job) => [job.turnaround, job.burst, ...(anyBlocked ? [timeBlocked(job)] : [])],
    ],
    ['response', 'first run - arrival', (job) => [toThousandths(job.arrival + job.response), job.arrival]],
  ];
  const width = widest(jobs.map(({ name }) => shorten(name)));
  for (const [key, formula, termsOf] of formulas) {
    yield '';
    yield `${key} = ${formula}`;
    for (const job of jobs) yield `  ${padEnd(shorten(job.name), width)}  ${termsOf(job).join(' - ')} = ${job[key]}`;
    yield `  average: (${jobs.map((job) => job[key]).join(' + ')}) / ${jobs.length} = ${twoPlaces(averages[key])}`;
  }
}
