// Multi-level queue: each job stays in one queue, and each queue has its own rule. A job in a higher queue preempts,
// and the preempted job keeps its place and the rest of its quantum.

import type { Reason } from '../../events/reason.js';
import { definePolicy, turnFor } from '../policy.js';
import { Heap, precedes, type Ranked } from '../queues/heap.js';
import { whyInFixedQueue } from '../reasons/mlq-reasons.js';
import { showFigure } from '../report.js';
import { LEVELS, type Level, levelOf, levelsIn, missingLevel } from '../rules/fixed-levels.js';
import { hasCpu, type Task, type Turn, weightOf } from '../task.js';

interface Queue extends Level {
  /** Level 0 is the highest. */
  readonly level: number;
  readonly members: Heap<Task>;
}

interface Membership {
  readonly queue: Queue;
  /** The ticks that the job has run since it joined the queue. */
  used: number;
}

/** The rank of a job that has begun its turn in an sjf queue, where no shorter job may pass it. */
const STARTED_RANK = -1;

export const mlq = definePolicy({
  name: 'mlq',
  summary: 'multi-level queue: a fixed queue for each job',
  settings: { levels: LEVELS },
  usesPriority: true,
  checkJobs: (table, { levels }) => missingLevel(table, levels),
  create({ levels }, bus, context) {
    const queues = levelsIn(levels).map((each, level): Queue => ({ ...each, level, members: new Heap() }));
    const memberships = new Map<Task, Membership>();
    let arrivals = 0;
    const membershipOf = (task: Task): Membership => memberships.get(task) as Membership;
    const placeOf = (task: Task): Ranked<Task> => membershipOf(task).queue.members.find(task) as Ranked<Task>;
    const currentLevel = (task: Task): number => membershipOf(task).queue.level;
    const numberOf = (level: number): number => context.firstQueue + level;
    /** A process started in the shell can have a priority with no queue. It gets the nearest queue. */
    const queueFor = (task: Task): Queue =>
      queues[Math.max(0, Math.min(queues.length - 1, levelOf(task, context)))] as Queue;

    function put(task: Task, { level, members }: Queue, rank: number, order: number): void {
      members.put(task, rank, order);
      bus.emit({ type: 'queued', pid: task.pid, queue: level, rank, order, weight: weightOf(task) });
    }

    function remove(task: Task): void {
      memberships.get(task)?.queue.members.remove(task);
      memberships.delete(task);
    }

    function add(task: Task): void {
      const queue = queueFor(task);
      remove(task);
      memberships.set(task, { queue, used: 0 });
      put(task, queue, queue.rule === 'sjf' ? task.remaining : 0, arrivals++);
      showFigure(bus, task, queue.rule === 'rr' ? queue.quantum : task.remaining);
    }

    function firstWaiting(): Task | undefined {
      let task: Task | undefined;
      for (let level = 0; level < queues.length && task === undefined; level++)
        task = queues[level]?.members.firstExcept(hasCpu)?.item;
      return task;
    }

    const isAhead = (a: Task, b: Task): boolean =>
      currentLevel(a) === currentLevel(b) ? precedes(placeOf(a), placeOf(b)) : currentLevel(a) < currentLevel(b);

    /** Words the sentence for the screen. It has no effect on who runs. */
    function reasonFor(turn: Turn): Reason {
      const { task, ticks, displaced } = turn;
      const { queue, used } = membershipOf(task);
      const next = ticks === 0 ? firstWaiting() : undefined;
      const isBelow = ticks === 0 && displaced && memberships.has(displaced) && currentLevel(displaced) > queue.level;
      return whyInFixedQueue(turn, {
        level: queue,
        number: numberOf(queue.level),
        used,
        next: next && currentLevel(next) === queue.level ? next : undefined,
        lateArrival: next && isAhead(next, task) ? next : undefined,
        displacedFrom: isBelow ? numberOf(currentLevel(displaced)) : undefined,
      });
    }

    const figures = new Set(queues.map(({ rule }) => (rule === 'rr' ? 'quantum' : 'work')));
    return {
      display: {
        queues: queues.map(({ level, rule }) => `Q${numberOf(level)} ${rule}`),
        figure: `${[...figures].join(' or ')} left`,
        figureIsTime: true,
      },
      add,
      remove,
      rerank(task) {
        if (queueFor(task) !== membershipOf(task).queue) add(task);
      },
      pick: () => turnFor(firstWaiting()),
      isOver: ({ task }) => membershipOf(task).used >= membershipOf(task).queue.quantum,
      requeue: add,
      preemption: {
        isWorse: (a, b) => isAhead(b, a),
        isOutranked(runner) {
          const rival = firstWaiting();
          return rival !== undefined && currentLevel(rival) < currentLevel(runner);
        },
      },
      run(turn) {
        const { task } = turn;
        const membership = membershipOf(task);
        const { queue, used } = membership;
        const reason = reasonFor(turn);
        if (queue.rule === 'sjf' && used === 0) put(task, queue, STARTED_RANK, placeOf(task).order);
        membership.used++;
        showFigure(bus, task, queue.rule === 'rr' ? queue.quantum - membership.used : Math.max(0, task.remaining - 1));
        return reason;
      },
    };
  },
});
