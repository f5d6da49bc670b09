// The directives of a lesson file. A directive is the first word of a line, and turns the rest of it into actions.
import { LOG_NAMES } from '../logs/log-events.js';
import { type Input, KEYS } from '../machine/inputs.js';
import type { PolicyType } from '../sched/policy.js';
import { parseSetup, SETUP_KEYS, setupFlagName } from '../sched/settings/setup.js';
import { parseSpec } from '../sched/settings/spec.js';
import { type Action, LAYOUT_NAMES, type LayoutName, MAX_RUN, PANE_NAMES, SIGNAL_NAMES } from './lesson.js';

const DEFAULT_TICK_LIMIT = 1000;
const MAX_TICK_LIMIT = 100_000;
const MAX_BLOCK = 65_534;

const MACHINE_EVENTS = ['prompt', 'idle', 'crash', 'done', 'missed', 'stolen', 'deadlock'];
const EVENTS = [...MACHINE_EVENTS, ...Object.values(LOG_NAMES).map((name) => name.toLowerCase())];

const input = (value: Input): Action => ({ kind: 'input', input: value });
const typeLine = (line: string): Action => input({ kind: 'text', text: `${line}\n` });
const words = (rest: string): string[] => rest.split(/\s+/).filter(Boolean);

/** Each function throws an Error that says what is wrong if it cannot read the rest of the line. */
export const DIRECTIVES: Readonly<Record<string, (rest: string, policies?: readonly PolicyType[]) => Action[]>> = {
  type: (rest) => [typeLine(rest)],
  do: (rest) => [typeLine(rest), { kind: 'until', event: 'prompt', within: DEFAULT_TICK_LIMIT }],
  send: (rest) => [input({ kind: 'text', text: jsonString(rest) })],
  key: (rest) => [input(KEYS[oneOf(rest.replace(/^(\^|ctrl[+ ])/i, 'ctrl-'), Object.keys(KEYS), 'key')] as Input)],
  run: (rest) => [/^until\b/i.test(rest) ? until(rest.slice('until'.length)) : run(rest)],
  ask(rest) {
    expectWords(0, rest, 'ask');
    return [{ kind: 'until', event: 'choosing', within: DEFAULT_TICK_LIMIT }, { kind: 'ask' }];
  },
  signal(rest) {
    const [name = '', pid = ''] = expectWords(2, rest, 'signal term|stop|cont PID');
    const signal = SIGNAL_NAMES.indexOf(oneOf(name, SIGNAL_NAMES, 'signal'));
    return [input({ kind: 'signal', signal, pid: parseCount(pid, 'the PID') })];
  },
  nice(rest) {
    const [level = '', pid = ''] = expectWords(2, rest, 'nice PRIORITY PID');
    const priority = Number(oneOf(level, ['0', '1', '2'], 'priority'));
    return [input({ kind: 'nice', priority, pid: parseCount(pid, 'the PID') })];
  },
  sched: (rest, policies) => [input({ kind: 'policy', spec: parseSpec(rest, policies).text })],
  ...Object.fromEntries(
    SETUP_KEYS.map((key) => [
      setupFlagName(key),
      (rest: string) => [input({ kind: 'setup', changes: parseSetup(key, rest) })],
    ]),
  ),
  reboot(rest) {
    expectWords(0, rest, 'reboot');
    return [input({ kind: 'reboot' })];
  },
  show: (rest) => [{ kind: 'show', pane: oneOf(rest, PANE_NAMES, 'pane') }],
  zoom: (rest) => [{ kind: 'zoom', pane: oneOf(rest, PANE_NAMES, 'pane') }],
  layout: (rest) => [{ kind: 'layout', layout: layoutNamed(rest) }],
  light(rest) {
    if (!rest) throw new Error('expected light and the PIDs or names of processes or files');
    return [{ kind: 'light', names: words(rest) }];
  },
  inspect(rest) {
    if (!rest) throw new Error('expected inspect PID or inspect FILE');
    return [{ kind: 'inspect', target: rest }];
  },
  block: (rest) => [{ kind: 'block', block: parseCount(rest, 'the block', MAX_BLOCK) }],
};

export const layoutNamed = (name: string): LayoutName => oneOf(name, LAYOUT_NAMES, 'layout');

function run(rest: string): Action {
  return { kind: 'run', ticks: parseCount(rest.replace(/\s*ticks?$/i, ''), 'the number of ticks', MAX_RUN) };
}

function until(rest: string): Action {
  const [, condition = '', limit] = /^(.*?)(?:\s+within\s+(\S+)(?:\s+ticks?)?)?$/is.exec(rest) ?? [];
  const [name = '', pidOrName, extra] = words(condition);
  const event = oneOf(name, EVENTS, 'event');
  if (extra || (pidOrName && MACHINE_EVENTS.includes(event)))
    throw new Error('expected run until EVENT [PID|NAME] [within N ticks]');
  return {
    kind: 'until',
    event,
    pidOrName,
    within: limit ? parseCount(limit, 'the bound', MAX_TICK_LIMIT) : DEFAULT_TICK_LIMIT,
  };
}

function oneOf<Word extends string>(text: string, choices: readonly Word[], what: string): Word {
  const word = choices.find((choice) => choice === text.toLowerCase());
  if (!word) throw new Error(`unknown ${what} '${text}'; choose from ${choices.join(', ')}`);
  return word;
}

function parseCount(text: string, what: string, most = Number.MAX_SAFE_INTEGER): number {
  if (!/^\d+$/.test(text) || Number(text) < 1) throw new Error(`${what} must be a whole number above 0, not '${text}'`);
  if (Number(text) > most) throw new Error(`${what} is at most ${most}`);
  return Number(text);
}

function expectWords(length: number, rest: string, form: string): string[] {
  if (words(rest).length !== length) throw new Error(`expected ${form}`);
  return words(rest);
}

function jsonString(rest: string): string {
  try {
    if (rest.startsWith('"')) return JSON.parse(rest);
  } catch {
    // The error below says what was expected.
  }
  throw new Error('expected send "TEXT", written as a JSON string');
}
