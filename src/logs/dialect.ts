// What a log records and how, found by reading it once. A rule is applied only if the dialect can support it.
import type { Entry, Happening, Priority } from './entry.js';

export interface Dialect {
  readonly runs: number;
  readonly entries: number;
  readonly events: ReadonlySet<Happening>;
  /** What it calls the three queues, best first. */
  readonly queueNames: readonly string[];
  readonly cpus: number;
  /** A runner keeps the CPU until the next SCHEDULE. */
  readonly onlySwitches: boolean;
  /** It shows a sleeper blocking; a sleeper waking; anyone else waking. */
  readonly logsSleep: boolean;
  readonly logsSleepersWaking: boolean;
  readonly logsWaking: boolean;
}

const WORDS = ['HIGH', 'MEDIUM', 'LOW'];
const MOST_BLOCKED_KEPT = 10_000;

export function dialectOf(entries: Iterable<Entry>): Dialect {
  const events = new Set<Happening>();
  const priorities = new Set<Priority | undefined>();
  const blocked = new Map<number, boolean>();
  const found = { runs: 0, entries: 0, cpus: 1, logsSleep: false, logsSleepersWaking: false, logsWaking: false };
  let ran: Entry | undefined;
  let repeats = 0;
  let gaps = 0;
  for (const entry of entries) {
    const { event, pid, tick, isSleeper } = entry;
    found.entries++;
    found.runs += Number(entry.startsRun);
    found.cpus = Math.max(found.cpus, (entry.cpu ?? 0) + 1);
    events.add(event);
    priorities.add(entry.priority);
    if (entry.startsRun || blocked.size > MOST_BLOCKED_KEPT) blocked.clear();
    if (event === 'SCHEDULE') {
      if (ran?.pid === pid && ran.tick === tick - 1) repeats++;
      if (ran && ran.tick < tick - 1) gaps++;
      ran = entry;
    } else if (event === 'BLOCKED') {
      blocked.set(pid, isSleeper);
      found.logsSleep ||= isSleeper;
      if (ran?.pid === pid) ran = undefined;
    } else if (event === 'UNBLOCKED' || event === 'CONTINUED') {
      if (blocked.has(pid)) found[blocked.get(pid) ? 'logsSleepersWaking' : 'logsWaking'] = true;
      blocked.delete(pid);
    } else if (event !== 'CREATE' && event !== 'NICE' && event !== 'ORPHAN') {
      blocked.delete(pid);
      if (ran?.pid === pid) ran = undefined;
    }
  }
  if (found.entries === 0) throw new Error('this is no scheduler log: no line reads like [12] SCHEDULE 3 1 busy');
  const hasNumbers = [-1, 0, 1, 2].some((number) => priorities.has(number));
  const startsBelowZero = priorities.has(-1) && !priorities.has(2);
  const numbers = startsBelowZero ? ['-1', '0', '1'] : ['0', '1', '2'];
  const queueNames = hasNumbers ? numbers : WORDS;
  return { ...found, events, queueNames, onlySwitches: gaps > repeats };
}

/** From 0, the best, to 2. */
export function queueOf({ priority }: Entry, { queueNames }: Dialect): number | undefined {
  const queue = typeof priority === 'string' ? WORDS.indexOf(priority) : queueNames.indexOf(String(priority));
  return queue < 0 ? undefined : queue;
}
