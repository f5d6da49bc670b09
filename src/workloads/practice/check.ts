// Marks a student's schedule, and looks for the convention under which a wrong one would have been right.

import { PROTOCOLS } from '../../abi/locks.js';
import type { Watchdog } from '../../abi/ports.js';
import { printable } from '../../abi/text.js';
import { inUnits } from '../../abi/time-scale.js';
import type { Value } from '../../sched/settings.js';
import type { Setup } from '../../sched/setup.js';
import { parseSpec, SpecError, withSetting } from '../../sched/spec.js';
import type { Choice } from '../choose-policies.js';
import type { Run } from '../run.js';
import { runTable } from '../run.js';
import { IDLE, lengthOf, SWITCHING, stretchesOf } from '../schedule.js';
import type { Table } from '../tables/table.js';
import type { Conditions } from '../workload.js';
import { objectionTo, usesLocks, WorkloadError } from '../workload.js';
import { readAnswer, SPLIT, UNSAID } from './answer.js';
import { decide } from './decisions.js';

type Problem = Choice & Conditions;

const NO_JOB: Readonly<Record<number, string>> = { [SWITCHING]: 'a switch', [SPLIT]: 'a change within the tick' };
const QUANTA_TRIED = [1, 2, 3, 4, 5, 6, 8, 10];

export interface Marking {
  readonly isRight: boolean;
  readonly lines: readonly string[];
}

/** Throws an AnswerError if the answer cannot be read. */
export function mark(answer: string, table: Table, problem: Problem, watchdog?: Watchdog): Marking {
  const { run, decisions } = decide(table, problem, watchdog);
  const rows = readAnswer(answer, run);
  const mistake = firstMistake(rows, run);
  if (!mistake) return { isRight: true, lines: [`Right: that is the schedule under ${run.spec.text}.`] };
  const { tick, cpu, given } = mistake;
  const lacksTimes = isOrderOf(rows, run);
  const decision = decisions.find((each) => each.tick === tick && each.cpu === cpu && tick < lengthOf(run));
  const called = (job: number): string => printable(run.tasks[job]?.name ?? NO_JOB[job] ?? 'nobody');
  const where = `Wrong at time ${inUnits(tick, run.ticksAUnit)}${run.cpus.length > 1 ? ` on CPU ${cpu}` : ''}`;
  const rightUnder = alternativesTo(problem, run).find(([, other]) => {
    try {
      if (objectionTo(table, other.spec)) return false;
      const rerun = runTable(table, other, watchdog);
      return !firstMistake(readAnswer(answer, rerun), rerun);
    } catch (error) {
      if (error instanceof WorkloadError || error instanceof SpecError) return false;
      throw error;
    }
  });
  return {
    isRight: false,
    lines: [
      decision
        ? `${where}: you have ${called(given)}, but it should be ${called(decision.job)}.`
        : `${where}: you have ${called(given)}, but the run is over.`,
      ...(decision ? [decision.why] : []),
      ...(lacksTimes ? ['The order is right. Give each turn its times, as in A 0-4, B 4-7.'] : []),
      ...(rightUnder ? [`It would be right with ${rightUnder[0]}.`] : []),
    ],
  };
}

function firstMistake(rows: readonly Int16Array[], run: Run): { tick: number; cpu: number; given: number } | undefined {
  for (let tick = 0; tick <= lengthOf(run); tick++) {
    for (const [cpu, row] of rows.entries()) {
      const given = row[tick] ?? UNSAID;
      const due = run.cpus[cpu]?.[tick] ?? IDLE;
      if (given === UNSAID ? due >= 0 : given !== due) return { tick, cpu, given };
    }
  }
  return undefined;
}

/** The answer names each turn once, and so was read as a tick for each. */
function isOrderOf(rows: readonly Int16Array[], { cpus }: Run): boolean {
  const turnsIn = (ticks: Int16Array): number[] =>
    [...stretchesOf(ticks)].map(({ job }) => job).filter((job) => job >= 0);
  return cpus.every((ticks, cpu) => String(turnsIn(ticks)) === String(rows[cpu]?.filter((job) => job >= 0)));
}

/** One change at a time, the smallest first. */
function alternativesTo(problem: Problem, { tasks }: Run): [string, Problem][] {
  const { spec, setup = {} } = problem;
  const settings = Object.entries(spec.type.settings).flatMap(([key, { choices = [] }]) =>
    choices.map((value): [string, Value] => [key, value]),
  );
  const quanta =
    typeof spec.values.quantum === 'number' ? QUANTA_TRIED.map((value): [string, Value] => ['quantum', value]) : [];
  const sameKind = [...settings, ...quanta].filter(
    ([key]) => key !== 'by' || !(spec.given.has('alpha') || spec.given.has('guess')),
  );
  const setups: [string, Partial<Setup>][] = [];
  if (setup.switchCost)
    setups.push(
      setup.firstSwitch === 'yes'
        ? ['no --first-switch', { firstSwitch: 'no' }]
        : ['--first-switch', { firstSwitch: 'yes' }],
    );
  if (usesLocks(tasks)) for (const locks of PROTOCOLS) setups.push([`--locks ${locks}`, { locks }]);
  return [
    ...sameKind.map(([key, value]): [string, Problem] => [
      `${key}=${value}`,
      { ...problem, spec: withSetting(spec, key, value) },
    ]),
    ...setups.map(([flag, change]): [string, Problem] => [flag, { ...problem, setup: { ...setup, ...change } }]),
    ...['fcfs', 'sjf', 'srtf', 'priority', 'rr', 'hrrn', 'edf', 'rm'].map((name): [string, Problem] => [
      `--policy ${name}`,
      { ...problem, spec: parseSpec(name) },
    ]),
  ];
}
