// Proves from a simulation that a periodic schedule repeats for ever.
// Once every task has arrived, the releases repeat with the hyperperiod H. If no job is under way at time t, nor at t + H,
// and the scheduler remembers nothing of finished jobs, then what follows t + H is what followed t.

import { claimsIn } from '../../abi/steps.js';
import type { Job } from '../../machine/jobs.js';
import { POLICIES } from '../../sched/policies.js';
import { lengthOf } from '../schedule.js';
import type { Problem, Simulation } from '../simulate.js';
import { hyperperiodOf, latestArrivalOf } from '../workload.js';

/** The policies that can choose from the ready jobs alone. The others keep levels, virtual times or random numbers. */
const MEMORYLESS = ['edf', 'rm', 'priority', 'fcfs', 'rr', 'sjf', 'srtf'];

export function repeats(problem: Problem, simulation: Simulation): boolean {
  const { jobs } = problem.workload;
  const hyperperiod = hyperperiodOf(jobs);
  // A first arrival is queued in another way than a later release, so t must come after all of them.
  const earliest = latestArrivalOf(jobs) + 1;
  const latest = lengthOf(simulation) - hyperperiod;
  if (latest < earliest || !isMemoryless(problem)) return false;
  const underWay = jobsUnderWay(simulation);
  for (let time = latest; time >= earliest; time--) {
    if (underWay[time] !== 0 || underWay[time + hyperperiod] !== 0) continue;
    // Whether the next job pays for a switch depends on who ran last.
    const ranLast = (row: Int16Array, end: number): number | undefined =>
      row.subarray(0, end).findLast((job) => job >= 0);
    return (
      problem.setup.switchCost === 0 ||
      simulation.cpus.every((row) => ranLast(row, time) === ranLast(row, time + hyperperiod))
    );
  }
  return false;
}

function isMemoryless({ workload: { jobs }, spec: { type, values }, setup }: Problem): boolean {
  const countsTurns = type.name === 'priority' && values.quantum !== 0 && values.ties === 'arrival';
  const policyForgets =
    POLICIES.includes(type) && MEMORYLESS.includes(type.name) && values.by !== 'estimate' && !countsTurns;
  const cpusForget = setup.cpus === 1 || (setup.migrationCost === 0 && setup.steal === 0 && setup.switchCost === 0);
  return policyForgets && cpusForget && jobs.every(leavesNothingBehind);
}

/** A semaphore keeps its count. A job that locks after its last computing is still queued at the time of its completion. */
function leavesNothingBehind({ steps = [] }: Job): boolean {
  const last = (kind: string): number => steps.findLastIndex((step) => step.kind === kind);
  return claimsIn(steps).every(({ kind }) => kind === 'lock') && last('lock') <= last('cpu');
}

/** For each time, how many jobs were released before it and are not complete by then. */
function jobsUnderWay(simulation: Simulation): Int32Array {
  const counts = new Int32Array(lengthOf(simulation) + 1);
  const add = (tick: number, change: number): void => {
    counts[tick] = (counts[tick] ?? 0) + change;
  };
  for (const { arrival, completion } of simulation.jobResults) {
    add(Math.round(arrival * simulation.ticksAUnit) + 1, 1);
    if (completion !== null) add(Math.round(completion * simulation.ticksAUnit), -1);
  }
  for (let tick = 1; tick < counts.length; tick++) add(tick, counts[tick - 1] ?? 0);
  return counts;
}
