// Reads a draft as a problem: its rows as a table, and then its settings.

import { printable } from '../../abi/text.js';
import type { PolicyType } from '../../sched/policy.js';
import { changedSetup, DEFAULT_SETUP, SETUP_KEYS, setupFlagName, setupIn } from '../../sched/settings/setup.js';
import { parseSpec, SpecError } from '../../sched/settings/spec.js';
import { type Problem, parseRival } from '../problem.js';
import type { InSteps } from '../simulate.js';
import { parseUntil } from '../workload.js';
import type { Draft } from './draft.js';
import { type Fault, isFault, reworded } from './fault.js';
import { readRows } from './read-rows.js';
import { RIVAL_KEYS } from './setting-texts.js';
import { givenKeys, policyText, settingAt, typed } from './settings.js';

export function* readProblem(draft: Draft, policies?: readonly PolicyType[]): InSteps<Problem | Fault> {
  const table = yield* readRows(draft);
  if (isFault(table)) return table;
  const settings = readSettings(draft, policies);
  return isFault(settings) ? settings : { table, ...settings };
}

export function readSettings(draft: Draft, policies?: readonly PolicyType[]): Omit<Problem, 'table'> | Fault {
  const given = givenKeys(draft, policies);
  for (const key of [...given, ...SETUP_KEYS.map(setupFlagName), 'until']) {
    const [text, setting] = [typed(draft, key), settingAt(draft, key, policies)];
    if (text && setting && setting.parse(text.toLowerCase()) === undefined) {
      const cause = `${key.split('.').at(-1)} is ${setting.expects}, not '${printable(text)}'`;
      return { place: { setting: key }, cause };
    }
  }
  // Each value is right by itself. What follows checks that they go together, and `key` says where it has got to.
  let key = given.at(-1) ?? 'policy';
  try {
    const policy = policyText(draft, policies);
    const spec = parseSpec(policy, policies);
    key = 'steal';
    const texts = SETUP_KEYS.map((each) => [each, typed(draft, setupFlagName(each)) || undefined]);
    const setup = setupIn(Object.fromEntries(texts));
    changedSetup(DEFAULT_SETUP, setup);
    const rivalKeys = RIVAL_KEYS.filter((each) => typed(draft, each));
    for (key of rivalKeys) parseRival(typed(draft, key), spec, policies);
    const until = typed(draft, 'until') ? parseUntil(typed(draft, 'until')) : undefined;
    return { policy, rivals: rivalKeys.map((each) => typed(draft, each)), setup, until };
  } catch (error) {
    if (error instanceof SpecError) return { place: { setting: key }, cause: reworded(error.message) };
    throw error;
  }
}
