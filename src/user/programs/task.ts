import type { Step } from '../../abi/steps.js';
import { parseSteps, StepsError, timeIn } from '../../abi/steps.js';
import type { Argv, Call, Main } from '../../abi/syscalls.js';
import type { Command, Launch } from '../command.js';
import { misuse } from '../command.js';
import { s_compute, s_sleep } from '../lib/calls.js';
import { parseWhole } from '../lib/stdio.js';
export const task: Command = {
  name: 'task',
  usage: 'NAME STEPS…',
  summary: 'run steps such as cpu 3 io 2 cpu 1, as a process called NAME',
  yieldsName: true,
  launch([, ...words]) {
    const steps = read(words);
    if (typeof steps === 'string') return undefined;
    return { argv: words, ...launchOf(steps) };
  },
  /** Only a line that cannot be launched gets here. */
  main: ([, ...words]) => misuse(task, String(read(words))),
};

export function launchOf(steps: readonly Step[]): Launch & { readonly main: Main } {
  const bursts = [0];
  for (const step of steps) {
    if (step.kind === 'cpu') bursts[bursts.length - 1] = (bursts.at(-1) ?? 0) + step.ticks;
    else if (step.kind === 'io') bursts.push(0);
  }
  const plan = { onlyComputes: true, bursts: bursts.filter(Boolean) };
  return { main: () => runSteps(steps), length: timeIn(steps, 'cpu'), plan };
}

function* runSteps(steps: Iterable<Step>): Call<void> {
  for (const step of steps) yield* step.kind === 'cpu' ? s_compute(step.ticks) : s_sleep(step.ticks);
}

/** Returns the steps, or what is wrong. */
function read([name, ...words]: Argv): Step[] | string {
  if (!name || (/^(cpu|io)$/.test(name) && /^\d/.test(words[0] ?? ''))) return 'the name is missing';
  try {
    return parseSteps(words, readTicks);
  } catch (error) {
    if (error instanceof StepsError) return error.message;
    throw error;
  }
}

function readTicks(word: string): number {
  const ticks = parseWhole(word);
  if (ticks === undefined) throw new StepsError(`'${word}' is not a whole number of ticks`);
  return ticks;
}
