// Reads a lesson file. Every mistake is reported with its line, before anything runs.
import { messageOf } from '../abi/system-error.js';
import { printable } from '../abi/text.js';
import { DEMO_TIME } from '../machine/demo-disk.js';
import { USUAL_CONVENTIONS } from '../sched/conventions.js';
import type { PolicyType } from '../sched/policy.js';
import {
  changedSetup,
  MAX_CPUS,
  parseSetup,
  SETUP_KEYS,
  setupInTicks,
  setupWord,
  USUAL_SETUP,
} from '../sched/setup.js';
import { DEFAULT_POLICY, parseSpec, valuesInTicks } from '../sched/spec.js';
import { decodeSavedText } from '../user/lib/saved-text.js';
import { tableInText } from '../workloads/tables/read.js';
import { parseUntil, workloadOf } from '../workloads/workload.js';
import { DIRECTIVES, layoutNamed } from './directives.js';
import type { Action } from './lesson.js';
import { type Beat, LESSON_FORMAT, type Lesson } from './lesson.js';

type Heading = Partial<Omit<Lesson, 'beats'>>;

const HEADINGS: Readonly<Record<string, (rest: string, policies?: readonly PolicyType[]) => Heading>> = {
  lesson(rest) {
    if (rest !== String(LESSON_FORMAT))
      throw new Error(`this PennOS reads lesson format ${LESSON_FORMAT}, not '${rest}'`);
    return {};
  },
  title: (title) => ({ title }),
  topic: (topic) => ({ topic }),
  policy(rest, policies) {
    const spec = parseSpec(rest, policies);
    valuesInTicks(spec, USUAL_CONVENTIONS);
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
  untitled: string,
  policies?: readonly PolicyType[],
): { lesson: Lesson; warnings: string[] } {
  const saved = decodeSavedText(bytes);
  if (!saved) throw new Error('not a text file; save the lesson as plain text');
  const beats: Beat[] = [];
  const heading: Heading = {};
  const mistakes: string[] = [];

  const warnings = saved.warning ? [saved.warning] : [];
  const lines = saved.text.split('\n');
  let next = 0;

  const addSteps = (actions: readonly Action[], line: number): void => {
    if (beats.length === 0) beats.push({ caption: '', steps: [] });
    const hasAsked = beats.at(-1)?.steps.some(({ kind }) => kind === 'ask');
    if (hasAsked && actions.some(({ kind }) => ['input', 'run', 'until'].includes(kind)))
      throw new Error('ask waits for the class; start the next beat with say before this');
    for (const action of actions) beats.at(-1)?.steps.push({ ...action, line });
  };

  /** The table stands on the lines up to `end`. */
  const readWorkload = (rest: string): Action => {
    const [, name = '', until] = /^(.*?)\s*(?:\buntil\s+(\S+))?$/i.exec(rest) ?? [];
    const first = next;
    const end = lines.findIndex((text, index) => index >= first && /^end$/i.test(text.trim()));
    next = end < 0 ? lines.length : end + 1;
    if (end < 0) throw new Error("the workload's table needs a line 'end' after it");
    const table = tableInText(lines.slice(first, end).join('\n'), first + 1);
    warnings.push(...table.warnings);
    return {
      kind: 'input',
      input: {
        kind: 'workload',
        workload: workloadOf(
          { ...table, name },
          { setup: { cpus: MAX_CPUS }, until: until === undefined ? undefined : parseUntil(until) },
        ),
      },
    };
  };

  const readLine = (word: string, rest: string, line: number): void => {
    const setupKey = beats.length === 0 ? SETUP_KEYS.find((key) => setupWord(key) === word) : undefined;
    if (setupKey) {
      const setup = { ...heading.setup, ...parseSetup(setupKey, rest) };
      setupInTicks(changedSetup(USUAL_SETUP, setup), 1);
      Object.assign(heading, { setup });
    } else if (word === 'say') beats.push({ caption: rest, steps: [] });
    else if (word === 'workload') addSteps([readWorkload(rest)], line);
    else if (word === 'layout' && beats.length === 0) Object.assign(heading, { layout: layoutNamed(rest) });
    else if (Object.hasOwn(HEADINGS, word)) {
      if (beats.length > 0)
        throw new Error(`'${word}' belongs before the first beat${word === 'policy' ? '; sched switches later' : ''}`);
      Object.assign(heading, HEADINGS[word]?.(rest, policies));
    } else if (Object.hasOwn(DIRECTIVES, word)) addSteps(DIRECTIVES[word]?.(rest, policies) ?? [], line);
    else
      throw new Error(
        `unknown word '${word.slice(0, 30)}'; a line starts with one such as say, do, run or show, and docs/lessons.md lists them all`,
      );
  };

  while (next < lines.length) {
    const index = next++;
    const text = lines[index] ?? '';
    const [, word = '', rest = ''] = /^([^\s:]*):?\s*(.*)$/s.exec(text.trim()) ?? [];
    try {
      if (text.trim() && !word.startsWith('#')) readLine(word.toLowerCase(), rest, index + 1);
    } catch (error) {
      const cause = printable(messageOf(error).replace('\n', '; '));
      mistakes.push(cause.startsWith('line ') ? cause : `line ${index + 1}: ${cause}`);
    }
  }
  if (beats.length === 0 && mistakes.length === 0)
    mistakes.push('it has no beats; each starts with a line such as: say Hello');
  if (mistakes.length > 0) throw new Error(mistakes.join('\n'));
  const lesson = { title: untitled, policy: DEFAULT_POLICY, startTime: DEMO_TIME, ...heading, beats };
  return { lesson, warnings };
}
