// Writes a lesson, a problem or a bare machine as the parameters of a link that opens it.
import { builtInLessons } from '../../lessons/built-in-lessons.js';
import type { Lesson } from '../../lessons/lesson.js';
import { Session } from '../../machine/session.js';
import { DEFAULT_SETUP, SETUP_KEYS, type Setup, setupFlagName } from '../../sched/settings/setup.js';
import { DEFAULT_POLICY, parseSpec } from '../../sched/settings/spec.js';
import { DEFAULT_TICK_MS, type Scenario } from '../../tui/dashboard/scenario.js';
import { THEME_NAMES } from '../../tui/draw/theme.js';
import { withoutDefaults } from '../../tui/sentences/describe.js';
import { exampleTable, exampleWorkloads, type NamedTable } from '../../workloads/named-table.js';
import type { Problem } from '../../workloads/problem.js';
import { savedRows } from '../../workloads/saved-columns.js';
import { readTable, savedText } from '../../workloads/saved-table.js';
import type { Table } from '../../workloads/tables/table.js';
import type { Display } from '../opened.js';
import type { Parameter } from './fragment.js';

/** What a link's table is called if the link does not say. */
export const DEFAULT_TABLE_NAME = 'jobs.csv';

export function scenarioParameters({ lesson, problem, session, layout }: Scenario): Parameter[] {
  const screen = parameter('layout', layout);
  if (lesson) return lessonParameters(lesson, screen);
  if (problem) return problemParameters(problem, screen);
  if (!(session instanceof Session)) throw new Error('a link cannot hold a log; send the file');
  const { policy, setup = {} } = session.options;
  const isDefault = parseSpec(policy).text === parseSpec(DEFAULT_POLICY).text;
  return [
    ...parameter('policy', isDefault ? undefined : withoutDefaults(policy)),
    ...setupParameters(setup),
    ...screen,
  ];
}

export const displayParameters = ({
  theme,
  ascii,
  tickMs,
  step,
  paused,
}: Display & { paused?: boolean }): Parameter[] => [
  ...parameter('theme', theme === THEME_NAMES[0] ? undefined : theme),
  ...parameter('ascii', ascii ? '' : undefined),
  ...parameter('tick-ms', tickMs === DEFAULT_TICK_MS ? undefined : tickMs),
  ...parameter('step', step),
  ...parameter('paused', paused ? '' : undefined),
];

export function problemParameters(problem: Problem, screen: readonly Parameter[] = []): Parameter[] {
  const { table, policy, rivals, setup, until } = problem;
  const example = exampleThatIs(table);
  // What the example suggests must be overruled wherever the problem has gone back to the default.
  const suggestedKeys = SETUP_KEYS.filter((key) => example?.suggested?.setup[key] !== undefined);
  const defaults = Object.fromEntries(suggestedKeys.map((key) => [key, DEFAULT_SETUP[key]]));
  const settings = [
    ...parameter('policy', policy),
    ...rivals.flatMap((rival) => parameter('versus', rival)),
    ...setupParameters({ ...defaults, ...setup }, example?.suggested?.setup),
    ...parameter('until', until),
    ...screen,
  ];
  if (example) return [['workload', example.name], ...settings];
  const name = table.name && table.name !== DEFAULT_TABLE_NAME ? table.name : undefined;
  return withText('jobs', tableText(table), [...parameter('name', name), ...settings]);
}

function lessonParameters({ text, title }: Lesson, screen: readonly Parameter[]): Parameter[] {
  const [name] = builtInLessons().find(([, lesson]) => lesson.text === text) ?? [];
  if (name !== undefined) return [['lesson', name], ...screen];
  // A lesson without a title of its own is called by its file's name.
  return withText('lesson-text', text, [
    ...parameter('name', /^\s*title\b/im.test(text) ? undefined : title),
    ...screen,
  ]);
}

/** The count of lines comes first and the text last, so that a link which is cut off anywhere is noticed. */
function withText(name: string, text: string, settings: readonly Parameter[]): Parameter[] {
  const whole = text.replace(/\n?$/, '\n');
  return [...parameter('lines', whole.split('\n').length - 1), ...settings, [name, whole]];
}

const setupParameters = (setup: Partial<Setup>, implied: Partial<Setup> = {}): Parameter[] =>
  SETUP_KEYS.flatMap((key) => parameter(setupFlagName(key), setup[key] === implied[key] ? undefined : setup[key]));

const parameter = (name: string, value: string | number | undefined): Parameter[] =>
  value === undefined ? [] : [[name, String(value)]];

/** Returns the example of the table's name, if the table still has its jobs. */
function exampleThatIs(table: Table): NamedTable | undefined {
  const example = exampleWorkloads().includes(table.name ?? '') ? exampleTable(table.name ?? '') : undefined;
  return example && haveSameCells(example, table) ? example : undefined;
}

/** The line that marks a saved table is left out if the table reads the same without it. */
function tableText(table: Table): string {
  const marked = savedText({ table, rivals: [], setup: {} });
  const plain = marked.slice(marked.indexOf('\n') + 1);
  try {
    const read = readTable(plain);
    return read.warnings.length === 0 && haveSameCells(read, table) ? plain : marked;
  } catch {
    return marked;
  }
}

const haveSameCells = (a: Table, b: Table): boolean => JSON.stringify(savedRows(a)) === JSON.stringify(savedRows(b));
