// Reads the lines of any PennOS's log as entries, and notices where a new run begins.

import type { LOG_NAMES } from '../log-events.js';
import { withoutColours } from './colour-codes.js';
import { resemblesEvent, type UnreadLines } from './unread-lines.js';

export type EventName = (typeof LOG_NAMES)[keyof typeof LOG_NAMES];

/** A priority as the log wrote it. Which queue a number means depends on whether the log counts from 0 or from -1. */
export type Priority = number | 'HIGH' | 'MEDIUM' | 'LOW';

export interface Entry {
  readonly line: number;
  readonly text: string;
  readonly tick: number;
  readonly event: EventName;
  readonly pid: number;
  /** For NICE, this is the new priority. */
  readonly priority: Priority | undefined;
  /** The program's name, without its arguments. */
  readonly name: string;
  readonly cpu: number | undefined;
  /** The event was spelled SLEEPING, or the program is one that is known to sleep. */
  readonly isSleeper: boolean;
  /** The entries before it belong to another run. */
  readonly startsRun: boolean;
  /** A line since the last entry resembles an event but could not be read. */
  readonly followsUnreadEvent: boolean;
}

/** The other words that logs use for each event. */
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
/** Matches the tick, the event, the PID, up to two priorities and the name. */
const LINE = new RegExp(
  String.raw`\[\s*(\d{1,12})\s*\][\s:]*([a-z]+)\s+(\d{1,9})(?!\S)${PRIORITY}${PRIORITY}\s*(\S*)`,
  'i',
);
const SLEEPERS = /^(sleep|work$|child_)/;

function priorityIn(word: string | undefined): Priority | undefined {
  if (word === undefined) return undefined;
  return /\d/.test(word) ? Number(word) : (word.toUpperCase() as Priority);
}

/** A line that is not an event is left out, and counted in `unread`. */
export function* entriesIn(lines: Iterable<string>, unread?: UnreadLines): Generator<Entry> {
  let line = 0;
  let first: Entry | undefined;
  let last: Entry | undefined;
  let afterConflictMark = false;
  let followsUnreadEvent = false;
  for (const coloured of lines) {
    line++;
    const text = withoutColours(coloured);
    const match = LINE.exec(text);
    const event = match && EVENTS.get(match[2]?.toUpperCase() ?? '');
    if (!match || !event) {
      // A log that was merged in git has this mark between its two versions.
      afterConflictMark ||= text.startsWith('=======');
      followsUnreadEvent ||= resemblesEvent(text);
      unread?.add(line, text);
      continue;
    }
    const [, digits, word = '', id, old, changed, name = ''] = match;
    const [tick, pid] = [Number(digits), Number(id)];
    // A new run begins where the clock goes back to its start, or where the file's first line comes again.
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
      followsUnreadEvent,
      startsRun:
        !first || bootsAgainAtOnce || (goesBack && (isBoot || afterConflictMark || (startsAlike && tick < 50))),
    };
    first ??= last;
    afterConflictMark = followsUnreadEvent = false;
    yield last;
  }
}
