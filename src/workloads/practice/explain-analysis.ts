// Writes out the schedulability test of a periodic table, step by step, as a student would.

import { joinWithAnd, plural } from '../../abi/text.js';
import { inUnits } from '../../abi/time-scale.js';
import type { Analysis } from '../analysis/analyse.js';
import { type DemandTest, demandBy, jobsDueBy } from '../analysis/processor-demand.js';
import { isLate, type Response, releaseOf } from '../analysis/response-time.js';
import { startTogether, type Task, utilisationOf } from '../analysis/tasks.js';
import { shorten } from '../report/table.js';
import type { Run } from '../run.js';

const MOST_TASKS = 40;

/** Writes ticks in the table's unit. */
type FormatTime = (ticks: number) => string;

/** Yields no lines if no test applies to the run. */
export function* workedAnalysis({ verdict, ticksAUnit, cpus }: Run): Generator<string> {
  const analysis = verdict?.analysis;
  if (!analysis) return;
  const time: FormatTime = (ticks) => inUnits(ticks, ticksAUnit);
  yield '';
  if (analysis.tasks.length > MOST_TASKS)
    yield `The test by ${analysis.test} is written out only for up to ${MOST_TASKS} tasks.`;
  else if (analysis.test === 'utilisation') yield* utilisation(analysis, cpus.length, time);
  else if (analysis.test === 'processor demand') yield* demand(analysis.tasks, analysis, time);
  else {
    yield 'Response times: R = C + Σ ⌈R / Tj⌉ × Cj over the better tasks j, from R = C';
    for (const response of analysis.responses) yield* iteration(response, analysis.aheadOf(response.task), time);
  }
  yield* conclusion(analysis);
}

function* utilisation({ tasks, proves }: Analysis, cpus: number, time: FormatTime): Generator<string> {
  const terms = tasks
    .filter(({ period }) => period < Infinity)
    .map((task) => `${time(task.cost)}/${time(task.period)}`);
  const sum = utilisationOf(tasks);
  const isRounded = Math.abs(sum - Number(sum.toFixed(3))) > 1e-12;
  yield 'Utilisation: U = Σ C / T';
  yield `  U = ${terms.join(' + ')} ${isRounded ? '≈' : '='} ${sum.toFixed(3)}`;
  yield proves === 'schedulable'
    ? '  U ≤ 1, which is enough for edf when no deadline is shorter than its period.'
    : `  U > ${cpus}, so work piles up without end on ${plural(cpus, 'CPU')}.`;
}

function* demand(tasks: readonly Task[], test: DemandTest, time: FormatTime): Generator<string> {
  const { busyPeriod, deadlines, checked, failsAt } = test;
  const line = (deadline: number): string => {
    const terms = tasks.map((task) => `${jobsDueBy(deadline, task)}×${time(task.cost)}`);
    const due = demandBy(deadline, tasks);
    return `  h(${time(deadline)}) = ${terms.join(' + ')} = ${time(due)} ${due > deadline ? '>' : '≤'} ${time(deadline)}`;
  };
  yield 'Processor demand: h(t) = Σ (⌊(t - D) / T⌋ + 1) × C is the work due by time t';
  yield `  Released together, the tasks keep the CPU busy until ${time(busyPeriod)}.`;
  yield checked > 0 ? '  At each deadline up to then, h(t) must be at most t.' : '  No deadline falls before then.';
  yield* deadlines.map(line);
  if (checked > deadlines.length) yield `  … and so on, for ${checked} deadlines in all.`;
  if (failsAt !== undefined && !deadlines.includes(failsAt)) yield line(failsAt);
}

function* iteration(response: Response, ahead: readonly Task[], time: FormatTime): Generator<string> {
  const { task, iterations, jobs } = response;
  const period = task.period < Infinity ? `T = ${time(task.period)}` : 'released once';
  const delays =
    ahead.length > 0 ? `delayed by ${joinWithAnd(ahead.map(({ name }) => shorten(name)))}` : 'never delayed';
  yield `  ${shorten(task.name)}: C = ${time(task.cost)}, ${period}, D = ${time(task.deadline)}; ${delays}`;
  // A later job's iteration gives its completion time w, which is no longer its response time.
  const letter = jobs > 1 ? 'w' : 'R';
  for (const [job, { values, last }] of iterations.entries()) {
    const ownWork = job === 0 ? time(task.cost) : `${job + 1}×${time(task.cost)}`;
    const release = time(releaseOf(task, job));
    if (job > 0) yield `    Job ${job + 1} is released at ${release}, before job ${job} is complete.`;
    for (const [step, value] of values.slice(0, ahead.length > 0 ? undefined : 1).entries()) {
      const before = time(values[step - 1] ?? 0);
      const terms = ahead.map(({ period, cost }) =>
        period < Infinity ? `⌈${before}/${time(period)}⌉×${time(cost)}` : time(cost),
      );
      yield `    ${letter}${step} = ${step > 0 ? `${[ownWork, ...terms].join(' + ')} = ` : ''}${time(value)}`;
    }
    if (values.at(-1) !== last) yield `    … and so on, up to ${time(last)}`;
    if (jobs > 1) yield `    Its response time is ${time(last)} - ${release} = ${time(last - releaseOf(task, job))}.`;
  }
  if (jobs > iterations.length) yield `    … and so on, for ${jobs} jobs in all.`;
  yield isLate(response)
    ? `    R ≥ ${time(response.time)} > ${time(task.deadline)}, which is past the deadline.`
    : `    R = ${time(response.time)} ≤ ${time(task.deadline)}, so the deadline is met.`;
}

function* conclusion({ proves, tasks }: Analysis): Generator<string> {
  if (proves !== 'nothing') yield `So the tasks are ${proves === 'schedulable' ? '' : 'not '}schedulable.`;
  else {
    yield startTogether(tasks)
      ? 'The test lets every task of equal priority go first, which may never happen.'
      : 'The test releases all tasks together, which with these arrivals may never happen.';
    yield 'So failing it proves nothing, and the schedule itself must decide.';
  }
}
