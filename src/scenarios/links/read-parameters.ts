// Reads a link's parameters as a request. They are named like the flags of pennos-tui, and get the same checks.
import { LAYOUT_NAMES } from '../../lessons/lesson.js';
import { isTickMs, TICK_MS_RANGE } from '../../machine/requested-settings.js';
import { SETUP_KEYS, setupFlagName } from '../../sched/settings/setup.js';
import { STEP_SIZES } from '../../tui/dashboard/scenario.js';
import { THEME_NAMES } from '../../tui/draw/theme.js';
import { parseColumns } from '../../workloads/tables/headings.js';
import { DEADLINE_KINDS } from '../../workloads/tables/table.js';
import { parseUntil } from '../../workloads/workload.js';
import type { Display } from '../opened.js';
import { checkRequest, type Request, UsageError } from '../request.js';
import type { Parameter } from './fragment.js';
import { DEFAULT_TABLE_NAME } from './write-parameters.js';

/** Only the text of a table or a lesson may be longer. */
const LONGEST_VALUE = 1000;

export interface Link extends Request, Display {
  /** The text of a table. */
  readonly jobs?: string;
  readonly lessonText?: string;
  /** What to call that table or lesson. */
  readonly name?: string;
  /** How many whole lines that text has at least, so that a link which was cut off is noticed. */
  readonly lines?: number;
}

type Reader = (value: string, earlier: Link) => Link;

const READERS: ReadonlyMap<string, Reader> = new Map<string, Reader>([
  ['lesson', (lesson) => ({ lesson })],
  ['lesson-text', (lessonText) => ({ lessonText })],
  ['workload', (workload) => ({ workload })],
  ['jobs', (jobs) => ({ jobs })],
  ['name', (name) => ({ name })],
  ['lines', (value) => ({ lines: /^\d+$/.test(value) ? Number(value) : refuse('lines', 'a whole number', value) })],
  ['columns', (value) => ({ columns: parseColumns(value) })],
  ['deadlines', (value) => ({ deadlines: oneOf('deadlines', DEADLINE_KINDS, value) })],
  ['until', (value) => ({ until: parseUntil(value) })],
  ['policy', (policy) => ({ policy })],
  ['versus', (rival, { versus = [] }) => ({ versus: [...versus, rival] })],
  ...SETUP_KEYS.map((key): [string, Reader] => [setupFlagName(key), (value) => ({ [key]: value })]),
  ['paused', (value) => ({ paused: isOn('paused', value) })],
  ['tick-ms', (value) => ({ tickMs: isTickMs(value) ? Number(value) : refuse('tick-ms', TICK_MS_RANGE, value) })],
  ['step', (value) => ({ step: oneOf('step', STEP_SIZES, value) })],
  ['layout', (value) => ({ layout: oneOf('layout', LAYOUT_NAMES, value) })],
  ['theme', (value) => ({ theme: oneOf('theme', THEME_NAMES, value) })],
  ['ascii', (value) => ({ ascii: isOn('ascii', value) })],
]);

const SWITCHES = ['paused', 'ascii', 'first-switch'];
const TEXTS = ['jobs', 'lesson-text'];
const SUBJECTS = ['lesson', 'workload', ...TEXTS];

export function readParameters(parameters: readonly Parameter[]): Link {
  if (parameters.length > 2 * READERS.size) throw new UsageError('it has too many parameters');
  const link: Link = {};
  const seen = new Set<string>();
  for (const [name, value] of parameters) {
    const read = READERS.get(name);
    if (!read) throw new UsageError(whyUnknown(name));
    if (seen.has(name) && name !== 'versus') throw new UsageError(`it has ${name}= twice`);
    if (value === '' && !SWITCHES.includes(name)) throw new UsageError(`${name}= needs a value`);
    if (value.length > LONGEST_VALUE && !TEXTS.includes(name)) throw new UsageError(`${name}= is too long`);
    seen.add(name);
    Object.assign(link, read(value, link));
  }
  const [first, second] = SUBJECTS.filter((name) => seen.has(name));
  if (second) throw new UsageError(`it has both ${first}= and ${second}=; leave out one`);
  checkText(link);
  const request = {
    ...link,
    lesson: link.lessonText === undefined ? link.lesson : (link.name ?? 'lesson'),
    workload: link.jobs === undefined ? link.workload : (link.name ?? DEFAULT_TABLE_NAME),
  };
  checkRequest(request);
  return request;
}

function checkText({ jobs, lessonText, name, lines }: Link): void {
  const text = jobs ?? lessonText;
  const found = (text ?? '').split('\n').length - 1;
  if (lines !== undefined && found < lines)
    throw new UsageError(`it was cut off after ${found} of its ${lines} lines; if you took some out, leave out lines=`);
  if (name !== undefined && text === undefined) throw new UsageError('name= needs jobs= or lesson-text=');
}

function whyUnknown(name: string): string {
  if (name === 'load') return 'load= is refused, because a link must not run code; modules work in a terminal';
  return `there is no parameter '${name.slice(0, 30)}'; the usual ones are lesson=, workload=, jobs= and policy=`;
}

function oneOf<Choice extends string>(name: string, choices: readonly Choice[], value: string): Choice {
  return choices.find((choice) => choice === value) ?? refuse(name, `one of ${choices.join(', ')}`, value);
}

const isOn = (name: string, value: string): boolean => oneOf(name, ['yes', 'no'], value || 'yes') === 'yes';

function refuse(name: string, expected: string, value: string): never {
  throw new UsageError(`${name} is ${expected}, not '${value}'`);
}
