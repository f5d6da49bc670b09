// Lists everything that can enter a running machine from outside. The inputs and their ticks decide a run.

import type { Setup } from '../sched/settings/setup.js';
import type { Workload } from './jobs.js';

export type Input =
  /** The text is what one terminal read gets, usually a line with its newline. Empty text is Ctrl-D. */
  | { readonly kind: 'text'; readonly text: string }
  | { readonly kind: 'interrupt' | 'suspend' | 'reboot' }
  | { readonly kind: 'signal'; readonly pid: number; readonly signal: number }
  | { readonly kind: 'nice'; readonly pid: number; readonly priority: number }
  | { readonly kind: 'policy'; readonly spec: string }
  | { readonly kind: 'setup'; readonly changes: Partial<Setup> }
  | { readonly kind: 'workload'; readonly workload: Workload };

export interface TimedInput {
  /** The input came just before this tick. */
  readonly tick: number;
  readonly input: Input;
}

export const KEYS: Readonly<Record<string, Input>> = {
  'ctrl-c': { kind: 'interrupt' },
  'ctrl-z': { kind: 'suspend' },
  'ctrl-d': { kind: 'text', text: '' },
  enter: { kind: 'text', text: '\n' },
};
