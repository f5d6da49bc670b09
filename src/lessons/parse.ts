// Reads a lesson file. Mistakes are reported with their lines, before anything runs.
// A lesson is a header and a list of beats. A beat is a caption and the steps that one press of PgDn plays.
import { messageOf } from '../abi/system-error.js';
import { printable } from '../abi/text.js';
import { DEMO_TIME } from '../machine/demo-disk.js';
import type { PolicyType } from '../sched/policy.js';
import { DEFAULT_CONVENTIONS } from '../sched/settings/conventions.js';
import {
  changedSetup,
  DEFAULT_SETUP,
  MAX_CPUS,
  parseSetup,
  SETUP_KEYS,
  setupFlagName,
  setupInTicks,
} from '../sched/settings/setup.js';
import { DEFAULT_POLICY, parseSpec, valuesInTicks } from '../sched/settings/spec.js';
import { decodeSavedText } from '../user/lib/saved-text.js';
import { tableInText } from '../workloads/tables/read.js';
import { parseUntil, workloadOf } from '../workloads/workload.js';
import { BeatIndex } from './beat-index.js';
import { DIRECTIVES, layoutNamed } from './directives.js';
import { type Action, LESSON_FORMAT, type Lesson } from './lesson.js';
import { type Statement, statementsIn } from './statements.js';

/** At most this many mistakes are listed, and at most this many warnings. */
const MAX_REPORTED = 100;

type Header = Partial<Omit<Lesson, 'beats' | 'text'>>;

const HEADER_LINES: Readonly<Record<string, (rest: string, policies?: readonly PolicyType[]) => Header>> = {
  lesson(rest) {
    if (rest !== String(LESSON_FORMAT))
      throw new Error(`this PennOS reads lesson format ${LESSON_FORMAT}, not '${rest}'`);
    return {};
  },
  title: (title) => ({ title }),
  topic: (topic) => ({ topic }),
  policy(rest, policies) {
    const spec = parseSpec(rest, policies);
    valuesInTicks(spec, DEFAULT_CONVENTIONS); // This throws if a time is no whole number of ticks.
    return { policy: spec.text };
  },
  start(rest) {
    const time = /^\d{4}-\d\d-\d\d[T ]\d\d:\d\d(:\d\d)?(Z|[-+]\d\d:\d\d)?$/.test(rest) ? Date.parse(rest) : Number.NaN;
    if (Number.isNaN(time)) throw new Error(`the start is a time such as 2026-01-31T09:00:00Z, not '${rest}'`);
    return { startTime: time / 1000 };
  },
};

export function parseLesson(
  bytes: Uint8Array,
  defaultTitle: string,
  policies?: readonly PolicyType[],
): { lesson: Lesson; warnings: string[] } {
  const saved = decodeSavedText(bytes);
  if (!saved) throw new Error('not a text file; save the lesson as plain text');
  const warnings = saved.warning ? [saved.warning] : [];
  // Steps are only checked here. The index parses a beat again when it is played, so that a huge lesson fits in memory.
  const index = new BeatIndex(saved.text, (statement) => actionsOf(statement, policies));
  const header: Header = {};
  let hasAsked = false;

  const warn = (warning: string): void => {
    if (warnings.length < MAX_REPORTED) warnings.push(warning);
    else warnings[MAX_REPORTED] = 'further warnings are left out';
  };

  const checkStep = (statement: Statement): void => {
    const actions = actionsOf(statement, policies, warn);
    if (index.count === 0) index.startBeat(statement);
    if (hasAsked && actions.some(({ kind }) => ['input', 'run', 'until'].includes(kind)))
      throw new Error('ask waits for the class; start the next beat with say before this');
    for (const action of actions) {
      if (action.kind === 'ask') hasAsked = true;
      if (action.kind === 'run') index.addTicks(action.ticks);
    }
  };

  const read = (statement: Statement): void => {
    const { word, rest } = statement;
    const isInHeader = index.count === 0;
    const setupKey = isInHeader ? SETUP_KEYS.find((key) => setupFlagName(key) === word) : undefined;
    if (setupKey) {
      const setup = { ...header.setup, ...parseSetup(setupKey, rest) };
      setupInTicks(changedSetup(DEFAULT_SETUP, setup), 1); // This throws if a time is no whole number of ticks.
      Object.assign(header, { setup });
    } else if (word === 'say') {
      index.startBeat(statement);
      hasAsked = false;
    } else if (word === 'layout' && isInHeader) Object.assign(header, { layout: layoutNamed(rest) });
    else if (Object.hasOwn(HEADER_LINES, word)) {
      if (!isInHeader)
        throw new Error(`'${word}' belongs before the first beat${word === 'policy' ? '; sched switches later' : ''}`);
      Object.assign(header, HEADER_LINES[word]?.(rest, policies));
    } else checkStep(statement);
  };

  const mistakes = mistakesIn(saved.text, read);
  if (mistakes.length > 0) throw new Error(mistakes.join('\n'));
  if (index.count === 0) throw new Error('it has no beats; each starts with a line such as: say Hello');
  const lesson = { title: defaultTitle, policy: DEFAULT_POLICY, startTime: DEMO_TIME, ...header, beats: index.beats };
  return { lesson: { ...lesson, text: saved.text }, warnings };
}

/** True if most of the first statements start with a lesson's words. A table's title may start with one too. */
export function looksLikeALesson(head: string): boolean {
  const words = ['say', ...Object.keys(HEADER_LINES), ...Object.keys(DIRECTIVES), ...SETUP_KEYS.map(setupFlagName)];
  const statements = [...statementsIn(head)].slice(0, 20);
  const known = statements.filter(({ word, table }) => words.includes(word) || table !== undefined);
  return known.length > statements.length / 2;
}

/** Gives each statement to `read`, and collects what that throws. */
function mistakesIn(text: string, read: (statement: Statement) => void): string[] {
  const mistakes: string[] = [];
  for (const statement of statementsIn(text)) {
    if (mistakes.length === MAX_REPORTED)
      return [...mistakes, `line ${statement.line}: after ${MAX_REPORTED} mistakes, the rest is not checked`];
    try {
      read(statement);
    } catch (error) {
      const cause = printable(messageOf(error).replace('\n', '; '));
      mistakes.push(cause.startsWith('line ') ? cause : `line ${statement.line}: ${cause}`);
    }
  }
  return mistakes;
}

function actionsOf(statement: Statement, policies?: readonly PolicyType[], warn?: (warning: string) => void): Action[] {
  const { word, rest } = statement;
  if (word === 'workload') return [workloadAction(statement, warn)];
  if (Object.hasOwn(DIRECTIVES, word)) return DIRECTIVES[word]?.(rest, policies) ?? [];
  throw new Error(
    `unknown word '${word.slice(0, 30)}'; a line starts with one such as say, do, run or show, and docs/lessons.md lists them all`,
  );
}

function workloadAction({ rest, table: text, line }: Statement, warn?: (warning: string) => void): Action {
  if (text === undefined) throw new Error("the workload's table needs a line 'end' after it");
  const [, name = '', untilText] = /^(.*?)\s*(?:\buntil\s+(\S+))?$/i.exec(rest) ?? [];
  const table = { ...tableInText(text, line + 1), name };
  for (const warning of table.warnings) warn?.(warning);
  const until = untilText === undefined ? undefined : parseUntil(untilText);
  const workload = workloadOf(table, { setup: { cpus: MAX_CPUS }, until });
  return { kind: 'input', input: { kind: 'workload', workload } };
}
