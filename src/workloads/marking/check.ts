// Marks a student's schedule, and names the simplest change under which a wrong one would have been right.

import type { Watchdog } from '../../abi/ports.js';
import { printable } from '../../abi/text.js';
import { inUnits } from '../../abi/time-scale.js';
import { SpecError } from '../../sched/settings/spec.js';
import { runWithDecisions } from '../practice/decisions.js';
import { type Run, runTable } from '../run.js';
import { lengthOf, SWITCHING } from '../schedule.js';
import type { Table } from '../tables/table.js';
import { hasDeadlines, usesLocks, WorkloadError, whyUnsuitable } from '../workload.js';
import { alternativesTo, type Problem } from './alternatives.js';
import { type Answer, readAnswer } from './answer.js';
import { firstMistake, SPLIT } from './mistake.js';

const NO_JOB: Readonly<Record<number, string>> = { [SWITCHING]: 'a switch', [SPLIT]: 'a change within the tick' };

export interface Marking {
  readonly isRight: boolean;
  readonly lines: readonly string[];
}

/** The text of an answer, or a function that reads one once the run is known. */
export type AnswerSource = string | ((run: Run) => Answer);

/** Throws an AnswerError if the answer cannot be read. */
export function mark(source: AnswerSource, table: Table, problem: Problem, watchdog?: Watchdog): Marking {
  const { run, decisions } = runWithDecisions(table, problem, watchdog);
  const answer = typeof source === 'string' ? readAnswer(source, run) : source(run);
  const isOrder = answer.kind === 'order';
  const mistake = firstMistake(answer, run);
  if (!mistake) {
    const verdict = `Right: that is the ${isOrder ? 'order' : 'schedule'} under ${run.spec.text}.`;
    return {
      isRight: true,
      lines: [verdict, ...(isOrder ? ['No times were given, so only the order is marked.'] : [])],
    };
  }
  const { tick, cpu, given } = mistake;
  const decision = decisions.find((each) => each.tick === tick && each.cpu === cpu && tick < lengthOf(run));
  const called = (job: number): string => printable(run.tasks[job]?.name ?? NO_JOB[job] ?? 'nobody');
  const place = `time ${inUnits(tick, run.ticksAUnit)}${run.cpus.length > 1 ? ` on CPU ${cpu}` : ''}`;
  const due = decision ? `it should be ${called(decision.job)}` : 'the run is over';
  const change = hasWrongWork(answer, run, problem) ? undefined : changeThatExplains(answer, table, problem, watchdog);
  return {
    isRight: false,
    lines: [
      `${isOrder ? 'Wrong order' : 'Wrong'} at ${place}: you have ${called(given)}, but ${due}.`,
      ...(decision ? [decision.why] : []),
      ...(isRightAsOrder(answer, run)
        ? ['Each name was read as one unit of time. The order is right; to give only that, write A -> B.']
        : []),
      ...(change ? [`It would be right with ${change}.`] : []),
    ],
  };
}

/** `A B B` is read as three units of time, but may have been meant as three turns. */
function isRightAsOrder(answer: Answer, run: Run): boolean {
  if (answer.kind !== 'units') return false;
  return !firstMistake({ kind: 'order', orders: answer.spans.map((row) => row.map(({ job }) => job)) }, run);
}

/** Where every job runs to its end, each gets the same time under any policy, so none explains another total. */
function hasWrongWork(answer: Answer, run: Run, { until }: Problem): boolean {
  const mayEndEarly = until !== undefined || hasDeadlines(run.tasks) || usesLocks(run.tasks);
  if (answer.kind === 'order' || mayEndEarly) return false;
  const owed = run.tasks.map(({ burst }) => burst);
  for (const { job, start, end } of answer.spans.flat()) if (job >= 0) owed[job] = (owed[job] ?? 0) - (end - start);
  return owed.some((time) => Math.abs(time) > 1e-6);
}

function changeThatExplains(answer: Answer, table: Table, problem: Problem, watchdog?: Watchdog): string | undefined {
  return alternativesTo(problem, table).find((alternative) => {
    try {
      const other = alternative.problem();
      return !whyUnsuitable(table, other.spec) && !firstMistake(answer, runTable(table, other, watchdog));
    } catch (error) {
      if (error instanceof WorkloadError || error instanceof SpecError) return false;
      throw error;
    }
  })?.change;
}
