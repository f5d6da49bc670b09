// Picks the textbook test that fits a problem, and says what its result proves.

import { type Job, lifetimeOf } from '../../machine/jobs.js';
import { POLICIES } from '../../sched/policies.js';
import { bestEndOf, type Spec } from '../../sched/settings/spec.js';
import type { Problem } from '../simulate.js';
import { usesLocks } from '../workload.js';
import { type DemandTest, demandTest } from './processor-demand.js';
import { isLate, type Response, responseTimes } from './response-time.js';
import { isOverloaded, startTogether, type Task, taskOf } from './tasks.js';

type Test =
  | { readonly test: 'utilisation' }
  | ({ readonly test: 'processor demand' } & DemandTest)
  | {
      readonly test: 'response times';
      /** The best priority first. */
      readonly responses: readonly Response[];
      readonly aheadOf: (task: Task) => Task[];
    };

export type Analysis = Test & {
  readonly tasks: readonly Task[];
  readonly proves: 'schedulable' | 'unschedulable' | 'nothing';
};

/** Whether there is a test for the policy. A loaded policy may have a built-in one's name, and any behaviour. */
export const hasTest = ({ type }: Spec): boolean =>
  POLICIES.includes(type) && ['edf', 'rm', 'priority'].includes(type.name);

/** Returns nothing if no test applies, or if it would take too long. */
export function analyse(problem: Problem): Analysis | undefined {
  const tasks = problem.workload.jobs.map(taskOf);
  if (isOverloaded(tasks, problem.setup.cpus)) return { test: 'utilisation', tasks, proves: 'unschedulable' };
  if (!fitsTheModel(problem)) return undefined;
  return problem.spec.type.name === 'edf' ? analyseEdf(tasks) : analyseFixedPriorities(tasks, problem);
}

/** The tests assume one CPU, free switches, preemption, and jobs that only compute. */
function fitsTheModel({ workload: { jobs }, spec, setup }: Problem): boolean {
  const isPlainPolicy = hasTest(spec) && spec.values.preempt !== 'no' && !spec.values.aging;
  const onlyCompute = !usesLocks(jobs) && jobs.every((job) => lifetimeOf(job) === job.burst);
  return isPlainPolicy && onlyCompute && setup.cpus === 1 && setup.switchCost === 0;
}

function analyseEdf(all: readonly Task[]): Analysis | undefined {
  // A job without a deadline never delays one that has a deadline.
  const tasks = all.filter(({ deadline }) => deadline < Infinity);
  if (tasks.every(({ deadline, period }) => deadline >= period))
    return { test: 'utilisation', tasks, proves: 'schedulable' };
  const result = demandTest(tasks);
  if (!result) return undefined;
  const failure = startTogether(tasks) ? 'unschedulable' : 'nothing';
  return { test: 'processor demand', tasks, ...result, proves: result.failsAt === undefined ? 'schedulable' : failure };
}

function analyseFixedPriorities(inTable: readonly Task[], problem: Problem): Analysis | undefined {
  const levels = new Map<number, Task[]>();
  for (const [index, task] of inTable.entries()) {
    const rank = rankOf(problem.workload.jobs[index] as Job, problem);
    if (!levels.get(rank)?.push(task)) levels.set(rank, [task]);
  }
  const groups = [...levels]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .flatMap(([, equals]) => (goInTableOrder(equals, problem.spec) ? equals.map((task) => [task]) : [equals]));
  const tasks = groups.flat();
  const places = new Map(groups.flatMap((group, place) => group.map((task) => [task, place] as const)));
  const placeOf = (task: Task): number => places.get(task) ?? 0;
  // Any of a task's equals may go first, so all of them count against it. That can only overstate its response time.
  const aheadOf = (task: Task): Task[] => tasks.filter((other) => other !== task && placeOf(other) <= placeOf(task));
  const responses = responseTimes(tasks, aheadOf);
  if (!responses) return undefined;
  const late = responses.filter(isLate);
  const isExact = startTogether(tasks) && late.some(({ task }) => groups[placeOf(task)]?.length === 1);
  const failure = isExact ? 'unschedulable' : 'nothing';
  return { test: 'response times', tasks, responses, aheadOf, proves: late.length === 0 ? 'schedulable' : failure };
}

/** The least rank is the best priority. */
function rankOf(job: Job, { spec, workload }: Problem): number {
  if (spec.type.name === 'rm') return taskOf(job)[spec.values.by === 'deadline' ? 'deadline' : 'period'];
  return bestEndOf(spec, workload.conventions) === 'low' ? job.priority : -job.priority;
}

/** Under rm, equals that are always released together run in the table's order, as long as none overruns its period. */
function goInTableOrder(equals: readonly Task[], { type }: Spec): boolean {
  const keepsStep = ({ period, deadline }: Task): boolean => period === equals[0]?.period && deadline <= period;
  return type.name === 'rm' && startTogether(equals) && equals.every(keepsStep);
}
