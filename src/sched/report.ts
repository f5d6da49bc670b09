// Lets a policy report to the screen. A task's "figure" is the number shown beside it, such as its quantum left.
import type { Bus } from '../events/bus.js';
import type { Task } from './task.js';

export type Reporter = Pick<Bus, 'emit' | 'tick'>;

export function showFigure(bus: Reporter, task: Task, value: number, rate?: number): void {
  bus.emit({ type: 'figure', pid: task.pid, value, rate });
}
