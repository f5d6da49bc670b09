// One line of anyone's log, in any dialect.
import type { LOG_NAMES } from './log-events.js';

export type EventName = (typeof LOG_NAMES)[keyof typeof LOG_NAMES];

/** Words stand for themselves, since the numbers depend on the log's scale. */
export type Priority = number | 'HIGH' | 'MEDIUM' | 'LOW';

export interface Entry {
  readonly line: number;
  readonly text: string;
  readonly tick: number;
  readonly event: EventName;
  readonly pid: number;
  /** After a NICE, the new one. */
  readonly priority: Priority | undefined;
  /** Without its arguments. */
  readonly name: string;
  readonly cpu: number | undefined;
  /** It was spelled SLEEPING, or its process is one that sleeps. */
  readonly isSleeper: boolean;
  /** The entries before it belong to another run. */
  readonly startsRun: boolean;
}

const SPELLINGS: Readonly<Record<EventName, string>> = {
  CREATE: 'CREATED SPAWN SPAWNED',
  SCHEDULE: 'SCHEDULED RESCHEDULE RESCHEDULED',
  BLOCKED: 'BLOCK SLEEPING SLEEP',
  UNBLOCKED: 'UNBLOCK',
  STOPPED: 'STOP',
  CONTINUED: 'CONTINUE',
  EXITED: 'EXIT',
  SIGNALED: 'SIGNALLED',
  ZOMBIE: 'ZOMBIED ZOMBIFIED',
  ORPHAN: 'ORPHANED',
  WAITED: 'REAPED',
  NICE: 'CHANGED',
};
const EVENTS = new Map(
  Object.entries(SPELLINGS).flatMap(([event, others]) =>
    [event, ...others.split(' ')].map((word) => [word, event as EventName] as const),
  ),
);

const PRIORITY = String.raw`(?:\s+(-1|[012]|HIGH|MEDIUM|LOW)(?!\S))?`;
const LINE = new RegExp(
  String.raw`\[\s*(\d{1,12})\s*\][\s:]*([a-z]+)\s+(\d{1,9})(?!\S)${PRIORITY}${PRIORITY}\s*(\S*)`,
  'i',
);
const SLEEPERS = /^(sleep|work$|child_)/;

function priorityIn(word: string | undefined): Priority | undefined {
  if (word === undefined) return undefined;
  return /\d/.test(word) ? Number(word) : (word.toUpperCase() as Priority);
}

/** Passes over whatever is no event. */
export function* entriesIn(lines: Iterable<string>): Generator<Entry> {
  let line = 0;
  let first: Entry | undefined;
  let last: Entry | undefined;
  let afterConflictMark = false;
  for (const text of lines) {
    line++;
    const match = LINE.exec(text);
    const event = match && EVENTS.get(match[2]?.toUpperCase() ?? '');
    if (!match || !event) {
      afterConflictMark ||= text.startsWith('=======');
      continue;
    }
    const [, digits, word = '', id, old, changed, name = ''] = match;
    const [tick, pid] = [Number(digits), Number(id)];
    const startsAlike = first?.event === event && first.pid === pid && first.name === name;
    const goesBack = last !== undefined && tick < last.tick;
    const isBoot = tick <= (first?.tick ?? 0) && (last === undefined || last.tick > tick + 1);
    const bootsAgainAtOnce = startsAlike && event === 'CREATE' && tick === first?.tick && last !== first;
    const cpu = event === 'SCHEDULE' ? /\scpu([0-7])\s*$/.exec(text)?.[1] : undefined;
    last = {
      line,
      text,
      tick,
      event,
      pid,
      name,
      priority: priorityIn(event === 'NICE' ? changed : old),
      cpu: cpu === undefined ? undefined : Number(cpu),
      isSleeper: SLEEPERS.test(name) || /^sleep/i.test(word),
      startsRun:
        !first || bootsAgainAtOnce || (goesBack && (isBoot || afterConflictMark || (startsAlike && tick < 50))),
    };
    first ??= last;
    afterConflictMark = false;
    yield last;
  }
}
