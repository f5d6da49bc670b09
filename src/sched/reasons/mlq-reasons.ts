// Writes the sentence that explains a choice under mlq: which queue is served, and what that queue's rule says.

import type { Reason } from '../../events/reason.js';
import type { Level } from '../rules/fixed-levels.js';
import type { Task, Turn } from '../task.js';
import { TOO_LATE, tieBetween } from './reasons.js';

interface Situation {
  readonly level: Level;
  /** The number of the running job's queue, as the table counts them. */
  readonly number: number;
  /** The ticks that the job has had of its quantum, including those before a preemption. */
  readonly used: number;
  /** The first job that waits in the same queue. */
  readonly next: Task | undefined;
  /** A better job that became ready during the context switch. */
  readonly lateArrival: Task | undefined;
  /** The queue of the job that was preempted. */
  readonly displacedFrom: number | undefined;
}

const STARTS = {
  fcfs: '{who} is first in Q{0}, and nobody waits in a higher queue.',
  rr: '{who} is first in Q{0}, and gets a quantum of {u1}. Nobody waits in a higher queue.',
  sjf: '{who} is the shortest job in Q{0}, and nobody waits in a higher queue.',
};
const RESUMES = '{who} has kept its place in Q{0}, and resumes now that nobody waits in a higher queue.';

export function whyInFixedQueue({ task, ticks, displaced }: Turn, situation: Situation): Reason {
  const { level, number, used, next, lateArrival, displacedFrom } = situation;
  const values = [number, level.quantum, used + 1];
  if (ticks > 0 && level.rule === 'rr')
    return {
      template: '{who} keeps the CPU for its quantum of {u1} in Q{0}, and has used {t2}.',
      values,
      atStart: '{who} keeps the CPU: its quantum of {u1} in Q{0} is not used up.',
    };
  if (ticks > 0) return { template: '{who} keeps the CPU: only a queue above Q{0} can preempt it.', values };
  if (lateArrival) return { template: TOO_LATE, values, rival: lateArrival.pid };
  const isTie = used === 0 && level.rule === 'sjf' && next?.remaining === task.remaining;
  const cameTogether = used === 0 && level.rule !== 'sjf' && task.ticksRun <= 1 && next?.readySince === task.readySince;
  const tie = next && (isTie || cameTogether) ? tieBetween(task, next) : undefined;
  if (displaced && displacedFrom !== undefined)
    return {
      template: '{who} preempts {rival}: {who} is in Q{0}, above {rival} in Q{1}.',
      values: [number, displacedFrom],
      rival: displaced.pid,
      isTie,
      tie,
    };
  return { template: used > 0 ? RESUMES : STARTS[level.rule], values, isTie, tie };
}
