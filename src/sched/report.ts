// How a policy tells the screen what it does.
import type { Bus } from '../events/bus.js';
import type { Reason } from '../events/reason.js';
import type { Ranked } from './queues/heap.js';
import type { Task } from './task.js';

export type Reporter = Pick<Bus, 'emit' | 'tick'>;

export function showFigure(bus: Reporter, task: Task, value: number, rate?: number): void {
  bus.emit({ type: 'figure', pid: task.pid, value, rate });
}

export const because = (template: string, ...values: number[]): Reason => ({ template, values });

/** A reason that goes on to name the runner-up and its figure, if there is one. `figure` is as in `has {f}`. */
export function compared(
  reason: Reason,
  rival: Pick<Ranked<Task>, 'item' | 'rank'> | undefined,
  figure: string,
): Reason {
  if (!rival) return because(`${reason.template} Nobody else is waiting.`, ...reason.values);
  const clause = figure.replace('f}', `${reason.values.length}}`);
  return {
    template: `${reason.template} The next best, {rival}, ${clause}.`,
    values: [...reason.values, rival.rank],
    rival: rival.item.pid,
  };
}
