// The program behind `task` and behind a workload's jobs.

import type { Plan } from '../../abi/plan.js';
import type { Step } from '../../abi/steps.js';
import { timeIn } from '../../abi/steps.js';
import type { Main, Program } from '../../abi/syscalls.js';
import type { Launch } from '../command.js';
import { s_compute, s_next_period, s_sleep } from './calls.js';

export type StepsLaunch = Launch & { readonly main: Main };

export function launchOf(steps: readonly Step[], options: Plan): StepsLaunch {
  const bursts = [0];
  for (const step of steps) {
    if (step.kind === 'cpu') bursts[bursts.length - 1] = (bursts.at(-1) ?? 0) + step.ticks;
    else if (step.kind === 'io') bursts.push(0);
  }
  const plan = { ...options, onlyComputes: true, bursts: bursts.filter(Boolean) };
  const once = (): Program => runSteps(steps);
  return { main: options.period === undefined ? once : () => periodically(once), length: timeIn(steps, 'cpu'), plan };
}

export function* periodically(job: () => Program): Program {
  do yield* job();
  while ((yield* s_next_period()) === 0);
}

function* runSteps(steps: readonly Step[]): Program {
  for (const step of steps) yield* step.kind === 'cpu' ? s_compute(step.ticks) : s_sleep(step.ticks);
}
