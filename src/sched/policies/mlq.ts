// Multi-level queue: each job stays in one queue, and each queue has its own rule.
// A better queue preempts, and the displaced job keeps its place and the rest of its quantum.

import { definePolicy, turnFor } from '../policy.js';
import { Heap, precedes, type Ranked } from '../queues/heap.js';
import { whyInFixedQueue } from '../reasons/mlq-reasons.js';
import { showFigure } from '../report.js';
import { LEVELS, type Level, levelOf, levelsIn, missingLevel } from '../rules/fixed-levels.js';
import { hasCpu, type Task, weightOf } from '../task.js';

interface Queue extends Level {
  /** 0 is the best. */
  readonly level: number;
  readonly members: Heap<Task>;
}

interface Standing {
  readonly queue: Queue;
  /** The ticks that it has run since it joined the queue. */
  used: number;
}

/** The rank of a job that has begun its turn in an sjf queue, where no shorter job may pass it. */
const BEGUN = -1;

export const mlq = definePolicy({
  name: 'mlq',
  summary: 'multi-level queue: a fixed queue for each job',
  settings: { levels: LEVELS },
  usesPriority: true,
  objectionTo: (table, { levels }) => missingLevel(table, levels),
  create({ levels }, bus, surroundings) {
    const queues = levelsIn(levels).map((each, level): Queue => ({ ...each, level, members: new Heap() }));
    const standings = new Map<Task, Standing>();
    let arrivals = 0;
    const standingOf = (task: Task): Standing => standings.get(task) as Standing;
    const placeOf = (task: Task): Ranked<Task> => standingOf(task).queue.members.find(task) as Ranked<Task>;
    const levelNow = (task: Task): number => standingOf(task).queue.level;
    const numberOf = (level: number): number => surroundings.firstQueue + level;
    /** In the shell any priority can turn up, and the last queue takes those that have none of their own. */
    const queueFor = (task: Task): Queue =>
      queues[Math.max(0, Math.min(queues.length - 1, levelOf(task, surroundings)))] as Queue;

    function put(task: Task, { level, members }: Queue, rank: number, order: number): void {
      members.put(task, rank, order);
      bus.emit({ type: 'queued', pid: task.pid, queue: level, rank, order, weight: weightOf(task) });
    }

    function remove(task: Task): void {
      standings.get(task)?.queue.members.remove(task);
      standings.delete(task);
    }

    function add(task: Task): void {
      const queue = queueFor(task);
      remove(task);
      standings.set(task, { queue, used: 0 });
      put(task, queue, queue.rule === 'sjf' ? task.remaining : 0, arrivals++);
      showFigure(bus, task, queue.rule === 'rr' ? queue.quantum : task.remaining);
    }

    function firstWaiting(): Task | undefined {
      let task: Task | undefined;
      for (let at = 0; at < queues.length && task === undefined; at++)
        task = queues[at]?.members.firstExcept(hasCpu)?.item;
      return task;
    }

    const isAhead = (a: Task, b: Task): boolean =>
      levelNow(a) === levelNow(b) ? precedes(placeOf(a), placeOf(b)) : levelNow(a) < levelNow(b);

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
        if (queueFor(task) !== standingOf(task).queue) add(task);
      },
      pick: () => turnFor(firstWaiting()),
      isOver: ({ task }) => standingOf(task).used >= standingOf(task).queue.quantum,
      requeue: add,
      preemption: {
        isWorse: (a, b) => isAhead(b, a),
        isOutranked(runner) {
          const rival = firstWaiting();
          return rival !== undefined && levelNow(rival) < levelNow(runner);
        },
      },
      run(turn) {
        const { task, ticks, displaced } = turn;
        const standing = standingOf(task);
        const { queue, used } = standing;
        const next = ticks === 0 ? firstWaiting() : undefined;
        const isBelow = ticks === 0 && displaced && standings.has(displaced) && levelNow(displaced) > queue.level;
        const reason = whyInFixedQueue(turn, {
          level: queue,
          number: numberOf(queue.level),
          used,
          next: next && levelNow(next) === queue.level ? next : undefined,
          latecomer: next && isAhead(next, task) ? next : undefined,
          displacedFrom: isBelow ? numberOf(levelNow(displaced)) : undefined,
        });
        if (queue.rule === 'sjf' && used === 0) put(task, queue, BEGUN, placeOf(task).order);
        standing.used++;
        showFigure(bus, task, queue.rule === 'rr' ? queue.quantum - standing.used : Math.max(0, task.remaining - 1));
        return reason;
      },
    };
  },
});
