// Turns steps such as `cpu 3 io 2 lock A` into a program. The `task` command and the jobs of a workload use it.
import type { ProcessAttributes } from '../../abi/process-attributes.js';
import { claimsIn, type Step, timeIn } from '../../abi/steps.js';
import type { Argv, Call, Main, Program } from '../../abi/syscalls.js';
import type { Launch } from '../command.js';
import { s_compute, s_down, s_lock, s_next_period, s_semaphore, s_sleep, s_unlock, s_up } from './calls.js';
import { u_perror } from './stdio.js';

export type StepsLaunch = Launch & { readonly main: Main };

/** Returns the program for the steps, and what the scheduler is told about it. The program first sets semaphores. */
export function programForSteps(
  steps: readonly Step[],
  options: ProcessAttributes,
  semaphoreCounts: ReadonlyMap<string, number> = new Map(),
): StepsLaunch {
  const bursts = [0];
  for (const step of steps) {
    if (step.kind === 'cpu') bursts[bursts.length - 1] = (bursts.at(-1) ?? 0) + step.ticks;
    else if (step.kind === 'io') bursts.push(0);
  }
  const plan = { ...options, onlyComputes: true, bursts: bursts.filter(Boolean), claims: claimsIn(steps) };
  function* main([name]: Argv): Program {
    for (const [semaphore, count] of semaphoreCounts)
      if ((yield* s_semaphore(semaphore, count)) < 0) return yield* u_perror(`${name}`);
    do {
      for (const step of steps) if ((yield* runStep(step)) === -1) return yield* u_perror(`${name}`);
    } while (options.period !== undefined && (yield* s_next_period()) === 0);
    return 0;
  }
  return { main, length: timeIn(steps, 'cpu'), plan };
}

export function* periodically(job: () => Program): Program {
  do yield* job();
  while ((yield* s_next_period()) === 0);
}

const SYNC_CALLS = { lock: s_lock, unlock: s_unlock, down: s_down, up: s_up };

function runStep(step: Step): Call<unknown> {
  if ('name' in step) return SYNC_CALLS[step.kind](step.name);
  return step.kind === 'cpu' ? s_compute(step.ticks) : s_sleep(step.ticks);
}
