// Works out the next value up or down for a cell or a setting, for the keys + and -.

import { DEFAULT_PRIORITY } from '../../abi/limits.js';
import { POLICIES } from '../../sched/policies.js';
import type { PolicyType } from '../../sched/policy.js';
import { MAX_CPUS } from '../../sched/settings/setup.js';
import { parseSpec, SpecError } from '../../sched/settings/spec.js';
import { parseRival } from '../problem.js';
import type { Draft } from './draft.js';
import { RIVAL_KEYS, specOrNothing } from './setting-texts.js';
import { defaultOf, policyText, settingAt, typed } from './settings.js';

const NUMBER = /\d*\.\d+|\d+/;
const TIME_OF_A_STEP = /(?<=(?:^|\s)(?:cpu|i\/?o)\s+)(?:\d*\.\d+|\d+)/i;
const FIRST_UNTIL = '10';

/** The value after `current`, going round at the ends. A value that is not in the list leads to the first or the last. */
export function stepThrough<Value>(values: readonly Value[], current: Value, by: 1 | -1): Value {
  const at = values.indexOf(current);
  return values.at(at < 0 ? Math.min(0, by) : (at + by) % values.length) as Value;
}

/** Moves the first number in the text by one in its last written place, but not below 0. */
function moved(text: string, by: 1 | -1, pattern = NUMBER): string {
  return text.replace(pattern, (number) => {
    const decimals = Math.min(9, number.split('.')[1]?.length ?? 0);
    return Math.max(0, Number(number) + by / 10 ** decimals).toFixed(decimals);
  });
}

export function nudgedCell(draft: Draft, row: number, at: number, by: 1 | -1): string {
  const column = draft.columns[at];
  const text = draft.rows[row]?.[at] ?? '';
  if (!column || column === 'name') return text;
  if (column === 'affinity') {
    const cpus = Math.min(MAX_CPUS, Number.parseInt(typed(draft, 'cpus'), 10) || 1);
    return stepThrough(['', ...Array.from({ length: cpus }, (_, cpu) => String(cpu))], text.trim(), by);
  }
  if (text.trim())
    return moved(text.replace(/^(\d+),(\d{1,2})$/, '$1.$2'), by, /^\s*[\d.]/.test(text) ? NUMBER : TIME_OF_A_STEP);
  if (column === 'priority') return String(DEFAULT_PRIORITY + by);
  if (by < 0) return text;
  const burst = Number(draft.rows[row]?.[draft.columns.indexOf('burst')]) || 1;
  if (column === 'steps') return `cpu ${burst}`;
  // A period or a deadline that is shorter than the burst could never be kept.
  return String(column === 'period' || column === 'deadline' ? burst : 1);
}

export function nudgedSetting(draft: Draft, key: string, by: 1 | -1, policies = POLICIES): string {
  const text = typed(draft, key) || defaultOf(draft, key, policies);
  const names = policies.map(({ name }) => name);
  if (key === 'policy') return stepThrough(names, text, by);
  if (RIVAL_KEYS.includes(key)) {
    if (!/=\.?\d/.test(text)) return stepThrough(['', ...names], text, by);
    const next = moved(text, by, /(?<==)(?:\d*\.\d+|\d+)/);
    return isRival(draft, next, policies) ? next : text;
  }
  const setting = settingAt(draft, key, policies);
  if (!setting) return text;
  if (setting.choices) return stepThrough(setting.choices, text.toLowerCase(), by);
  if (key === 'until' && !text) return by > 0 ? FIRST_UNTIL : '';
  const next = moved(text, by);
  if (setting.parse(next.toLowerCase()) !== undefined) return next;
  // Below its least value, the end goes back to none. A value that was wrong already goes back to its default.
  const isValid = key !== 'until' && setting.parse(text.toLowerCase()) !== undefined;
  return isValid ? text : defaultOf(draft, key, policies);
}

function isRival(draft: Draft, text: string, policies: readonly PolicyType[]): boolean {
  try {
    parseRival(text, specOrNothing(policyText(draft, policies), policies) ?? parseSpec('rr'), policies);
    return true;
  } catch (error) {
    if (error instanceof SpecError) return false;
    throw error;
  }
}
