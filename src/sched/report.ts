// How a policy tells the screen what it does.
import type { Bus } from '../events/bus.js';
import type { Task } from './task.js';

export type Reporter = Pick<Bus, 'emit' | 'tick'>;

export function showFigure(bus: Reporter, task: Task, value: number, rate?: number): void {
  bus.emit({ type: 'figure', pid: task.pid, value, rate });
}
