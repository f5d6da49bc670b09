// Defines the setup: a machine's settings other than its policy. Flags, lessons and `boot` all read this one table.

import { PROTOCOLS } from '../../abi/locks.js';
import { printable } from '../../abi/text.js';
import { oneOf, time, type ValuesOf, whole } from './settings.js';
import { SpecError, wholeTicks } from './spec.js';

export const MAX_CPUS = 8;

export const SETUP_SETTINGS = {
  cpus: whole(1, 1, MAX_CPUS),
  queues: oneOf('shared', 'per-cpu'),
  steal: time(0),
  switchCost: time(0),
  firstSwitch: oneOf('no', 'yes'),
  migrationCost: time(0),
  locks: oneOf(...PROTOCOLS),
};

/** The times in a setup are in the unit of the workload's table, not in ticks. */
export type Setup = ValuesOf<typeof SETUP_SETTINGS>;
export type SetupKey = keyof Setup;

export const SETUP_KEYS = Object.keys(SETUP_SETTINGS) as SetupKey[];

export const DEFAULT_SETUP = Object.fromEntries(SETUP_KEYS.map((key) => [key, SETUP_SETTINGS[key].initial])) as Setup;

/** Spells a key as flags and lessons do: `switchCost` becomes `switch-cost`. */
export const setupFlagName = (key: SetupKey): string => key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);

export function parseSetup(key: SetupKey, text: string): Partial<Setup> {
  const setting = SETUP_SETTINGS[key];
  const value = setting.parse(text.toLowerCase() || (key === 'firstSwitch' ? 'yes' : ''));
  if (value === undefined) throw new SpecError(`${setupFlagName(key)} is ${setting.expects}, not '${printable(text)}'`);
  return { [key]: value };
}

/** Picks the settings out of a command's or a caller's options, and checks them. */
export function setupIn(options: Partial<Record<SetupKey, unknown>>): Partial<Setup> {
  const yesOrNo = (flag: boolean): string => (flag ? 'yes' : 'no');
  const spelled = (value: unknown): string => (typeof value === 'boolean' ? yesOrNo(value) : String(value));
  const given = SETUP_KEYS.filter((key) => options[key] !== undefined);
  return Object.assign({}, ...given.map((key) => parseSetup(key, spelled(options[key]))));
}

/** Applies the changes. Work stealing turns on per-CPU queues, and a shared queue turns off stealing. */
export function changedSetup(old: Setup, changes: Partial<Setup>): Setup {
  if (changes.steal && changes.queues === 'shared')
    throw new SpecError('stealing needs per-cpu queues; leave out one of the two');
  const setup = { ...old, ...changes };
  if (changes.steal) return { ...setup, queues: 'per-cpu' };
  return changes.queues === 'shared' ? { ...setup, steal: 0 } : setup;
}

const TIME_KEYS = ['steal', 'switchCost', 'migrationCost'] as const;

export const setupTimes = (setup: Partial<Setup>): number[] => TIME_KEYS.map((key) => setup[key] ?? 0);

export function setupInTicks(setup: Setup, ticksAUnit: number): Setup {
  const inTicks = { ...setup };
  for (const key of TIME_KEYS) inTicks[key] = wholeTicks(setup[key], ticksAUnit, `${setupFlagName(key)} ${setup[key]}`);
  return inTicks;
}

export function affinityProblem(affinity: readonly number[] | undefined, cpus: number): string | undefined {
  const cpu = affinity?.find((each) => each >= cpus);
  if (cpu === undefined) return undefined;
  const advice = cpu < MAX_CPUS ? `use --cpus ${cpu + 1}` : `there are at most ${MAX_CPUS}`;
  return `there is no CPU ${cpu} among ${cpus}, counted from 0; ${advice}`;
}
