// Chooses the values of a setting that a plot of it shows.

import { ticksPerUnitFor } from '../../abi/time-scale.js';
import { POLICIES } from '../../sched/policies.js';
import { MAX_CPUS } from '../../sched/settings/setup.js';
import type { Problem } from '../problem.js';
import { hasDeadlines } from '../workload.js';
import type { Draft } from './draft.js';
import type { Fault } from './fault.js';
import { RIVAL_KEYS } from './setting-texts.js';
import { defaultOf, settingAt, typed } from './settings.js';

const MOST_VALUES = 30;
/** A count or a cost is plotted at least this far. */
const USUAL_END = 8;

export function valuesToPlot(draft: Draft, key: string, { table }: Problem, policies = POLICIES): string[] | Fault {
  const refusal = (cause: string): Fault => ({ place: { setting: key }, cause });
  if (key === 'policy') {
    const suitable = policies.filter(({ needsDeadlines }) => !needsDeadlines || hasDeadlines(table.jobs));
    return suitable.map(({ name }) => name).slice(0, MOST_VALUES);
  }
  if (RIVAL_KEYS.includes(key)) return refusal('a rival cannot be plotted; choose a setting such as the quantum');
  const setting = settingAt(draft, key, policies);
  if (!setting || key === 'until') return refusal(`${key} cannot be plotted; choose a setting such as the quantum`);
  if (setting.choices) return setting.choices.slice(0, MOST_VALUES);
  const text = typed(draft, key) || defaultOf(draft, key, policies);
  const value = Number(text);
  if (!Number.isFinite(value)) return refusal(`only a number or a choice can be plotted, and ${text} is neither`);
  const isValid = (number: number): boolean => setting.parse(String(number)) !== undefined;
  const valid = (numbers: number[]): string[] => numbers.filter(isValid).map(String);
  if (key === 'cpus') return valid(range(1, MAX_CPUS, value));
  if (!setting.withTimes) {
    const isFraction = isValid(0.5) && !isValid(2);
    return valid(isFraction ? range(0.1, 1, value) : range(1, Math.max(USUAL_END, value + 2), value));
  }
  // A quantum beyond the longest burst changes nothing. A cost is of interest only while it is small.
  const longest = table.jobs.reduce((most, { burst }) => Math.max(most, burst), 0);
  const step = longest < 2 || (value > 0 && value < 1) ? 1 / Math.max(2, ticksPerUnitFor([longest, value])) : 1;
  const end = key.endsWith('-cost') ? Math.max(USUAL_END * step, 2 * value) : Math.max(longest, value);
  return valid(range(step, end, value));
}

/** Counts from 0 to the end, in longer steps if there would be too many. The setting's own value is among them. */
function range(least: number, end: number, value: number): number[] {
  const step = least * Math.ceil(end / least / (MOST_VALUES - 2));
  const steps = Array.from({ length: Math.ceil(end / step - 1e-9) + 1 }, (_, at) => Number((at * step).toFixed(3)));
  return [...new Set([...steps, value])].sort((a, b) => a - b);
}
