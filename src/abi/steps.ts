// A job as a textbook writes it: `cpu 1 io 5 cpu 3`. Tables and the `task` command share this.

export interface Step {
  readonly kind: 'cpu' | 'io';
  readonly ticks: number;
}

export class StepsError extends Error {}

const KINDS: Readonly<Record<string, Step['kind']>> = { cpu: 'cpu', io: 'io', 'i/o': 'io' };

/** `readTime` returns the ticks that a word stands for, or throws. */
export function parseSteps(words: readonly string[], readTime: (word: string) => number): Step[] {
  const steps: Step[] = [];
  for (let at = 0; at < words.length; at += 2) {
    const [word = '', operand] = words.slice(at, at + 2);
    const kind = Object.hasOwn(KINDS, word.toLowerCase()) ? KINDS[word.toLowerCase()] : undefined;
    if (!kind) throw new StepsError(`'${word}' is no step; a step is cpu N or io N`);
    if (operand === undefined) throw new StepsError(`'${word}' needs a time after it`);
    const ticks = readTime(operand);
    if (ticks === 0) continue;
    const last = steps.at(-1);
    if (last?.kind === kind) steps[steps.length - 1] = { kind, ticks: last.ticks + ticks };
    else steps.push({ kind, ticks });
  }
  if (timeIn(steps, 'cpu') === 0) throw new StepsError('the steps never use the CPU; add cpu N');
  return steps;
}

export const timeIn = (steps: readonly Step[], kind: Step['kind']): number =>
  steps.reduce((sum, step) => sum + (step.kind === kind ? step.ticks : 0), 0);
