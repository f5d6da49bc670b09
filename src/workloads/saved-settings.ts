// Writes and reads the comment lines, such as `# cpus 2`, in which a saved table or an example keeps its settings.

import { messageOf } from '../abi/system-error.js';
import { printable } from '../abi/text.js';
import type { PolicyType } from '../sched/policy.js';
import { changedSetup, DEFAULT_SETUP, parseSetup, SETUP_KEYS, setupFlagName } from '../sched/settings/setup.js';
import { DEFAULT_POLICY, parseSpec } from '../sched/settings/spec.js';
import { MAX_RIVALS, type Problem, parseRival } from './problem.js';
import { parseUntil, WorkloadError } from './workload.js';

const FORMAT = 1;
const MARK = /^PennOS table (\d+)$/i;
const SETTING_NAMES = ['policy', 'versus', 'until', ...SETUP_KEYS.map(setupFlagName)];

/** All of a problem but its table. */
export interface SavedSettings extends Pick<Problem, 'setup' | 'rivals' | 'until'> {
  readonly policy?: string;
}

export interface SettingLine {
  readonly line: number;
  readonly name: string;
  readonly value: string;
}

/** The first lines of a saved table: the mark, and then the settings. */
export function settingLines({ policy, rivals, setup, until }: SavedSettings): string[] {
  const settings = [
    ['policy', policy],
    ...rivals.map((rival) => ['versus', rival]),
    ...SETUP_KEYS.map((key) => [setupFlagName(key), setup[key]]),
    ['until', until],
  ];
  const lines = settings.flatMap(([name, value]) => (value === undefined ? [] : `# ${name} ${value}`));
  return [`# PennOS table ${FORMAT}`, ...lines.map((line) => line.replace(/\s+/g, ' '))];
}

/** The text after the #. A spreadsheet may have quoted the line, cut it into cells at its commas and added empty cells. */
export function commentIn(line: string): string | undefined {
  if (!/^\s*"?#/.test(line)) return undefined;
  const cells = line.replaceAll('"', '').split(/[,;\t]/);
  const used = cells.slice(0, cells.findLastIndex((cell) => cell.trim()) + 1);
  return used.join(',').trim().slice(1).trim();
}

export function settingIn(text: string, line: number): SettingLine | undefined {
  const [, word = '', value = ''] = /^([^\s,]+)[\s,]*(.*)$/.exec(commentIn(text) ?? '') ?? [];
  const name = word.toLowerCase();
  return SETTING_NAMES.includes(name) ? { line, name, value } : undefined;
}

/** Whether the first line marks the text as a table that PennOS saved. Throws if it is in a later format. */
export function isSavedTable(text: string): boolean {
  const format = MARK.exec(commentIn(/^.*/.exec(text)?.[0] ?? '') ?? '')?.[1];
  if (format !== undefined && Number(format) !== FORMAT)
    throw new WorkloadError(`line 1: this PennOS reads table format ${FORMAT}, not ${format}`);
  return format !== undefined;
}

/** In any table but a saved one, a comment is only a comment. `policies` must include those that were loaded. */
export const readSavedSettings = (text: string, policies?: readonly PolicyType[]): SavedSettings | undefined =>
  isSavedTable(text) ? settingsIn(text, policies) : undefined;

/** Reads the settings whether or not the text has the mark. */
export function settingsIn(text: string, policies?: readonly PolicyType[]): SavedSettings {
  const lines = text.split(/\r\n?|\n/).flatMap((line, at) => settingIn(line, at + 1) ?? []);
  // The rivals come last, since each is read as a change to the policy.
  lines.sort((a, b) => Number(a.name === 'versus') - Number(b.name === 'versus'));
  let settings: SavedSettings = { setup: {}, rivals: [] };
  for (const setting of lines) {
    try {
      const first = lines.find(({ name }) => name === setting.name) ?? setting;
      if (first !== setting && setting.name !== 'versus')
        throw new WorkloadError(`${setting.name} is already set on line ${first.line}`);
      settings = withSetting(settings, setting, policies);
    } catch (error) {
      throw new WorkloadError(`line ${setting.line}: ${printable(messageOf(error))}`);
    }
  }
  return settings;
}

function withSetting(
  old: SavedSettings,
  { name, value }: SettingLine,
  policies?: readonly PolicyType[],
): SavedSettings {
  const key = SETUP_KEYS.find((each) => setupFlagName(each) === name);
  if (key) {
    const setup = { ...old.setup, ...parseSetup(key, value) };
    changedSetup(DEFAULT_SETUP, setup); // This throws if two settings contradict each other.
    return { ...old, setup };
  }
  if (name === 'until') return { ...old, until: parseUntil(value) };
  if (name === 'policy') {
    parseSpec(value, policies);
    return { ...old, policy: value };
  }
  if (old.rivals.length === MAX_RIVALS) throw new WorkloadError(`a race has at most ${MAX_RIVALS} rivals`);
  parseRival(value, parseSpec(old.policy ?? DEFAULT_POLICY, policies), policies);
  return { ...old, rivals: [...old.rivals, value] };
}
