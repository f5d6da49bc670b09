// Runs a small table written on one line, so that a rule of the manual can be a test of one line.
import type { Setup } from '../../src/sched/settings/setup.js';
import { IDLE } from '../../src/workloads/schedule.js';
import { tableInText } from '../../src/workloads/tables/read.js';
import { runWorkload } from './workloads.js';

/** A semicolon ends each line of the table. Jobs are called A, B, C and so on. */
export const runOf = (table: string, policy: string, setup: Partial<Setup> = {}, until?: number) =>
  runWorkload(tableInText(table.replaceAll('; ', '\n'), 1).jobs, policy, { setup, until });

/** A letter for each tick, with a dot for idling, a tilde for a switch, and a slash between CPUs. */
export const scheduleOf = (...problem: Parameters<typeof runOf>) =>
  runOf(...problem)
    .cpus.map((row) => [...row].map((job) => (job >= 0 ? 'ABCDEFGH'[job] : job === IDLE ? '.' : '~')).join(''))
    .join('/');
