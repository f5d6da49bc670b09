// Finds the first place at which a student's answer differs from a run.

import { IDLE, lengthOf, type Schedule, type Segment, segmentsOf } from '../schedule.js';
import type { Answer } from './answer.js';

/** The answer leaves the tick out, which is accepted for idle time and for a context switch. */
const UNSAID = -3;
/** The tick was split, which no schedule here does. */
export const SPLIT = -4;

export interface Mistake {
  readonly tick: number;
  readonly cpu: number;
  /** What the answer has there. */
  readonly given: number;
}

export function firstMistake(answer: Answer, run: Schedule): Mistake | undefined {
  const mistakes = run.cpus.flatMap((due, cpu) => {
    const found =
      answer.kind === 'order'
        ? mistakeInOrder(answer.orders[cpu] ?? [], due)
        : mistakeInTicks(ticksOf(answer.spans[cpu] ?? [], run), due);
    return found ? { ...found, cpu } : [];
  });
  return mistakes.sort((a, b) => a.tick - b.tick)[0];
}

function mistakeInTicks(ticks: Int16Array, due: Int16Array): Omit<Mistake, 'cpu'> | undefined {
  const tick = ticks.findIndex((given, at) =>
    given === UNSAID ? (due[at] ?? IDLE) >= 0 : given !== (due[at] ?? IDLE),
  );
  return tick < 0 ? undefined : { tick, given: ticks[tick] ?? UNSAID };
}

/** An order may leave out idling and switches, and may name a job once or again for turns that follow each other. */
function mistakeInOrder(order: readonly number[], due: Int16Array): Omit<Mistake, 'cpu'> | undefined {
  const turns = order.filter((job, at) => job !== order[at - 1]);
  let next = 0;
  for (const { job, start } of segmentsOf(due)) {
    if (job === turns[next]) next++;
    else if (job >= 0 && job !== turns[next - 1]) return { tick: start, given: turns[next] ?? UNSAID };
  }
  const extra = turns.slice(next).find((job) => job !== IDLE);
  return extra === undefined ? undefined : { tick: due.length, given: extra };
}

/** The row is as long as the run and one tick more. */
function ticksOf(spans: readonly Segment[], run: Schedule): Int16Array {
  const ticks = new Int16Array(lengthOf(run) + 1).fill(UNSAID);
  for (const { job, start, end } of spans) {
    const [from = 0, to = 0] = [start, end].map((time) => Math.round(time * run.ticksAUnit * 1e6) / 1e6);
    // Whatever runs past the end is wrong at the end.
    if (job !== IDLE || from < ticks.length - 1)
      ticks.fill(job, Math.min(Math.floor(from), ticks.length - 1), Math.ceil(to));
    for (const edge of [from, to]) if (!Number.isInteger(edge)) ticks[Math.floor(edge)] = SPLIT;
  }
  return ticks;
}
