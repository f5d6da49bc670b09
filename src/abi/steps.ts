// Parses and checks the steps of a job, such as `cpu 1 lock A io 5 cpu 3 unlock A`, for tables and the `task` command.

import { type LockClaim, type LockKind, MAX_LOCK_NAME } from './locks.js';

export type Step =
  | { readonly kind: 'cpu' | 'io'; readonly ticks: number }
  | { readonly kind: 'lock' | 'unlock' | 'down' | 'up'; readonly name: string };

export class StepsError extends Error {}

const KINDS = ['cpu', 'io', 'lock', 'unlock', 'down', 'up'] as const;

/** `readTime` returns the ticks that a word stands for, or throws. */
export function parseSteps(words: readonly string[], readTime: (word: string) => number): Step[] {
  const steps: Step[] = [];
  for (let at = 0; at < words.length; at += 2) {
    const [word = '', operand] = words.slice(at, at + 2);
    const kind = KINDS.find((each) => each === word.toLowerCase().replace('i/o', 'io'));
    if (!kind) throw new StepsError(`'${word}' is no step; a step is cpu N, io N, lock A, unlock A, down S or up S`);
    const takesTime = kind === 'cpu' || kind === 'io';
    if (operand === undefined) throw new StepsError(`'${word}' needs a ${takesTime ? 'time' : 'name'} after it`);
    if (!takesTime) {
      if (operand.length > MAX_LOCK_NAME) throw new StepsError(`a name is at most ${MAX_LOCK_NAME} characters long`);
      steps.push({ kind, name: operand.normalize('NFC') });
      continue;
    }
    const ticks = readTime(operand);
    const last = steps.at(-1);
    if (last?.kind === kind) steps[steps.length - 1] = { kind, ticks: last.ticks + ticks };
    else if (ticks > 0) steps.push({ kind, ticks });
  }
  if (timeIn(steps, 'cpu') === 0) throw new StepsError('the steps never use the CPU; add cpu N');
  return steps;
}

export const timeIn = (steps: readonly Step[], kind: 'cpu' | 'io'): number =>
  steps.reduce((sum, step) => sum + (step.kind === kind ? step.ticks : 0), 0);

/** Lists the locks and semaphores that the steps use. */
export const claimsIn = (steps: readonly Step[] = []): LockClaim[] =>
  steps.flatMap((step) =>
    'name' in step ? { name: step.name, kind: step.kind.endsWith('lock') ? 'lock' : 'semaphore' } : [],
  );

/** Throws if the steps misuse a lock. `kinds` records, across jobs, whether a name is a lock or a semaphore. */
export function checkLocking(steps: readonly Step[], repeats: boolean, kinds = new Map<string, LockKind>()): void {
  for (const { name, kind } of claimsIn(steps)) {
    if ((kinds.get(name) ?? kind) !== kind) throw new StepsError(`${name} is used both as a lock and as a semaphore`);
    kinds.set(name, kind);
  }
  const held = new Set<string>();
  for (const step of steps) {
    if (step.kind === 'unlock' && !held.delete(step.name))
      throw new StepsError(`unlock ${step.name}: the job does not hold it`);
    if (step.kind !== 'lock') continue;
    if (held.has(step.name)) throw new StepsError(`lock ${step.name}: the job already holds it`);
    held.add(step.name);
  }
  if (repeats && held.size > 0)
    throw new StepsError(`${[...held][0]} is never unlocked, so the next period would lock it twice`);
}
