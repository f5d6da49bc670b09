// Parses the `levels` setting of mlq, such as `rr2/sjf/fcfs`, and works out which level a job belongs to.

import { printable } from '../../abi/text.js';
import type { JobTable, PolicyContext } from '../policy.js';
import { type Setting, time } from '../settings/settings.js';

export interface Level {
  readonly rule: 'fcfs' | 'sjf' | 'rr';
  /** Infinity unless the rule is rr. */
  readonly quantum: number;
}

type Job = Pick<JobTable['jobs'][number], 'priority' | 'queue'>;
type Numbering = Pick<PolicyContext, 'firstQueue' | 'best' | 'topPriority'>;

const MAX_LEVELS = 64;
const QUANTUM = time(2);

function parseLevel(text: string): string | undefined {
  if (text === 'fcfs' || text === 'sjf') return text;
  const quantum = text.startsWith('rr') ? QUANTUM.parse(text.slice(2) || String(QUANTUM.initial)) : undefined;
  return quantum === undefined ? undefined : `rr${quantum}`;
}

export const LEVELS: Setting<string> = {
  initial: 'rr2/fcfs',
  expects: `up to ${MAX_LEVELS} of fcfs, sjf and rr with its quantum, the best first, as in rr2/rr4/fcfs`,
  parse(text) {
    const levels = text.split('/').map(parseLevel);
    return levels.length <= MAX_LEVELS && !levels.includes(undefined) ? levels.join('/') : undefined;
  },
  withTimes: (text, change) => text.replace(/[\d.]+/g, (quantum) => String(change(Number(quantum)))),
};

export const levelsIn = (text: string): Level[] =>
  text
    .split('/')
    .map((rule) =>
      rule === 'fcfs' || rule === 'sjf' ? { rule, quantum: Infinity } : { rule: 'rr', quantum: Number(rule.slice(2)) },
    );

/** A table counts its queues from 1, or from 0 if any job has 0. */
export const firstQueueIn = (jobs: readonly Job[]): number =>
  jobs.some(({ queue, priority }) => (queue ?? priority) === 0) ? 0 : 1;

/** Returns a job's level, 0 being the highest. Its queue decides, or its priority if it has no queue. */
export function levelOf({ queue, priority }: Job, { firstQueue, best, topPriority }: Numbering): number {
  return queue === undefined && best === 'high' ? topPriority - priority : (queue ?? priority) - firstQueue;
}

/** Returns an error message if a job needs more levels than there are. It names the job that needs most. */
export function missingLevel({ jobs, best = 'low' }: JobTable, levels: string): string | undefined {
  const topPriority = jobs.reduce((top, { priority }) => Math.max(top, priority), 0);
  const numbering = { firstQueue: firstQueueIn(jobs), best, topPriority };
  const needed = jobs.reduce((most, job) => Math.max(most, levelOf(job, numbering) + 1), 0);
  const job = jobs.find((each) => levelOf(each, numbering) + 1 === needed);
  const count = levelsIn(levels).length;
  if (!job || needed <= count) return undefined;
  const has = job.queue === undefined ? `has priority ${job.priority}` : `is in queue ${job.queue}`;
  return `line ${job.line}: ${printable(job.name)} ${has}, which takes ${needed} queues, and mlq:levels=${levels} has ${count}`;
}
