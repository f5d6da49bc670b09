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

/** Makes reasons that go on to name the runner-up and its figure, if there is one. `figure` is as in `has {f}`. */
export function comparing(template: string, figure: string): (rival: Rival | undefined, ...values: number[]) => Reason {
  const alone = `${template} Nobody else is waiting.`;
  const count = new Set(template.match(/\d(?=\})/g)).size;
  const against = `${template} The next best, {rival}, ${figure.replace('f}', `${count}}`)}.`;
  return (rival, ...values) => {
    if (!rival) return { template: alone, values };
    values.push(rival.rank);
    return { template: against, values, rival: rival.item.pid };
  };
}

type Rival = Pick<Ranked<Task>, 'item' | 'rank'>;
