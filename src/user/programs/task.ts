import type { Step } from '../../abi/steps.js';
import { parseSteps, StepsError, timeIn } from '../../abi/steps.js';
import type { Argv, Call } from '../../abi/syscalls.js';
import type { Command } from '../command.js';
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
    return { argv: words, main: () => runSteps(steps), length: timeIn(steps, 'cpu'), plan: { onlyComputes: true } };
  },
  /** Only a line that cannot be launched gets here. */
  main: ([, ...words]) => misuse(task, String(read(words))),
};

export function* runSteps(steps: Iterable<Step>): Call<void> {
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
