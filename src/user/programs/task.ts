// The `task` program runs the steps on its command line, such as `cpu 3 io 2 lock A`, as one process.
import { parseCpuList } from '../../abi/cpu-list.js';
import type { ProcessAttributes } from '../../abi/process-attributes.js';
import { checkLocking, parseSteps, StepsError } from '../../abi/steps.js';
import type { Argv } from '../../abi/syscalls.js';
import { type Command, type Launch, usageError } from '../command.js';
import { programForSteps } from '../lib/run-steps.js';
import { parseWhole } from '../lib/stdio.js';

const OPTION = /^--(period|deadline|tickets|affinity|semaphore|queue|slice)(?:=(.*))?$/;
const MAX_TICKETS = 1_000_000;

export const task: Command = {
  name: 'task',
  usage: 'NAME STEPS… [OPTION…]',
  summary: 'run steps such as cpu 3 io 2 lock A down S; --period --deadline --tickets --affinity --semaphore S=N',
  canBeOverridden: true,
  launch([, ...words]) {
    const launch = parseTask(words);
    return typeof launch === 'string' ? undefined : launch;
  },
  /** This runs only if `launch` found a mistake in the arguments, and prints that mistake. */
  main: ([, ...words]) => usageError(task, String(parseTask(words))),
};

/** Returns how to launch the task, or a message that says what is wrong with the arguments. */
function parseTask(all: Argv): Launch | string {
  try {
    const { words, options, counts } = splitOptions(all);
    const [name, ...rest] = words;
    const startsWithStep =
      /^(cpu|io) \d|^(lock|down|up) \S+ (cpu|io|lock|unlock|down|up) /.test(words.join(' ')) && words.length % 2 === 0;
    if (!name || startsWithStep) return 'the name is missing';
    const steps = parseSteps(rest, readTicks);
    checkLocking(steps, options.period !== undefined);
    return { argv: words, ...programForSteps(steps, options, counts) };
  } catch (error) {
    if (error instanceof StepsError) return error.message;
    throw error;
  }
}

function splitOptions(all: Argv): { words: string[]; options: ProcessAttributes; counts: Map<string, number> } {
  const rest = [...all];
  const words: string[] = [];
  const counts = new Map<string, number>();
  let options: ProcessAttributes = {};
  for (let word = rest.shift(); word !== undefined; word = rest.shift()) {
    const [, name, attached] = OPTION.exec(word) ?? [];
    if (name === 'semaphore') counts.set(...readCount(attached ?? rest.shift() ?? ''));
    else if (name) options = { ...options, ...readOption(name, attached ?? rest.shift() ?? '') };
    else if (word.startsWith('--')) throw new StepsError(`unknown option ${word}`);
    else words.push(word);
  }
  return { words, options, counts };
}

function readCount(text: string): [string, number] {
  const [, name, digits = ''] = /^(.+)=(.*)$/.exec(text) ?? [];
  const count = parseWhole(digits);
  if (!name || count === undefined)
    throw new StepsError(`--semaphore takes a name and a count, as in S=3, not '${text}'`);
  return [name.normalize('NFC'), count];
}

function readOption(name: string, text: string): ProcessAttributes {
  if (name === 'affinity') {
    const affinity = parseCpuList(text);
    if (!affinity) throw new StepsError(`--affinity is a list of CPUs such as 0,2 or 0-3, not '${text}'`);
    return { affinity };
  }
  const value = parseWhole(text);
  if (name === 'queue') {
    if (value === undefined) throw new StepsError(`--queue is a whole number, not '${text}'`);
    return { queue: value };
  }
  if (!value) throw new StepsError(`--${name} is a whole number above 0, not '${text}'`);
  if (name === 'tickets' && value > MAX_TICKETS) throw new StepsError(`--tickets is at most ${MAX_TICKETS}`);
  return { [name]: value };
}

function readTicks(word: string): number {
  const ticks = parseWhole(word);
  if (ticks === undefined) throw new StepsError(`'${word}' is not a whole number of ticks`);
  return ticks;
}
