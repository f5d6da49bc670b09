// Checks the settings of a machine that come as text, from flags or from a link.
import type { PolicyType } from '../sched/policy.js';
import { DEFAULT_CONVENTIONS } from '../sched/settings/conventions.js';
import {
  changedSetup,
  DEFAULT_SETUP,
  type Setup,
  type SetupKey,
  setupIn,
  setupInTicks,
} from '../sched/settings/setup.js';
import { parseSpec, type Spec, valuesInTicks } from '../sched/settings/spec.js';

const MAX_TICK_MS = 60_000;

export type SetupOptions = Partial<Record<SetupKey, string | boolean>>;

/** Fractions of a tick are allowed only with a table of jobs. */
export function setupOf(options: SetupOptions, hasTable: boolean): Partial<Setup> {
  const changes = setupIn(options);
  const setup = changedSetup(DEFAULT_SETUP, changes);
  if (!hasTable) setupInTicks(setup, 1);
  return changes;
}

export function specOf(text: string, policies: readonly PolicyType[] | undefined, needsWholeTicks: boolean): Spec {
  const spec = parseSpec(text, policies);
  if (needsWholeTicks) valuesInTicks(spec, DEFAULT_CONVENTIONS);
  return spec;
}

export const TICK_MS_RANGE = `a number from 0 to ${MAX_TICK_MS}`;

export const isTickMs = (text: string): boolean => /^\d+(\.\d+)?$/.test(text) && Number(text) <= MAX_TICK_MS;
