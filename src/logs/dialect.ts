// What a log records and how, found by reading it once. A rule is applied only if the dialect can support it.
import type { Entry, EventName, Priority } from './entry.js';

export interface RunDialect {
  readonly events: ReadonlySet<EventName>;
  /** What it calls the three queues, best first. */
  readonly queueNames: readonly string[];
  readonly cpus: number;
  /** A runner keeps the CPU until the next SCHEDULE. */
  readonly onlySwitches: boolean;
  /** It shows a sleeper blocking; a sleeper waking; anyone else waking. */
  readonly logsSleep: boolean;
  readonly logsSleepersWaking: boolean;
  readonly logsWaking: boolean;
  /** `kill` ran, and no STOPPED would tell if it stopped somebody. */
  readonly mayHideStops: boolean;
}

export interface Dialect extends RunDialect {
  readonly entries: number;
  /** A student's logging changes as the project grows, so each run is held only to what it shows itself. */
  readonly runs: readonly RunDialect[];
}

const WORDS = ['HIGH', 'MEDIUM', 'LOW'];
const FROM_ZERO = ['0', '1', '2'];
const MOST_BLOCKED_KEPT = 10_000;

export function dialectOf(entries: Iterable<Entry>): Dialect {
  const whole = new Observer();
  const runs: RunDialect[] = [];
  /** Runs that are alike share one object, so that many take little memory. */
  const kinds = new Map<string, RunDialect>();
  let run: Observer | undefined;
  let count = 0;
  const endRun = (): void => {
    if (!run) return;
    const habits = run.habits();
    const key = JSON.stringify({ ...habits, events: [...habits.events].sort() });
    if (!kinds.has(key)) kinds.set(key, habits);
    runs.push(kinds.get(key) ?? habits);
  };
  for (const entry of entries) {
    if (entry.startsRun) endRun();
    if (entry.startsRun || !run) run = new Observer();
    run.take(entry);
    whole.take(entry);
    count++;
  }
  endRun();
  if (count === 0) throw new Error('this is no scheduler log: no line reads like [12] SCHEDULE 3 1 busy');
  const habits = whole.habits();
  // Priorities 0 and 1 alone fit both scales, and the other runs may tell which it is.
  const usual = habits.queueNames === WORDS || habits.queueNames.length === 0 ? FROM_ZERO : habits.queueNames;
  for (const kind of kinds.values()) if (kind.queueNames.length === 0) Object.assign(kind, { queueNames: usual });
  return { ...habits, queueNames: habits.queueNames.length > 0 ? habits.queueNames : usual, entries: count, runs };
}

class Observer {
  private readonly events = new Set<EventName>();
  private readonly priorities = new Set<Priority | undefined>();
  /** Whether each is a sleeper. */
  private readonly blocked = new Map<number, boolean>();
  private readonly found = { cpus: 1, logsSleep: false, logsSleepersWaking: false, logsWaking: false };
  private ran: Entry | undefined;
  private hasKill = false;
  private repeats = 0;
  private gaps = 0;

  take(entry: Entry): void {
    const { event, pid, tick, isSleeper } = entry;
    const { blocked, found, ran } = this;
    found.cpus = Math.max(found.cpus, (entry.cpu ?? 0) + 1);
    this.hasKill ||= entry.name === 'kill';
    this.events.add(event);
    this.priorities.add(entry.priority);
    if (entry.startsRun || blocked.size > MOST_BLOCKED_KEPT) blocked.clear();
    if (event === 'SCHEDULE') {
      if (ran?.pid === pid && ran.tick === tick - 1) this.repeats++;
      if (ran && ran.tick < tick - 1) this.gaps++;
      this.ran = entry;
    } else if (event === 'BLOCKED') {
      blocked.set(pid, isSleeper);
      found.logsSleep ||= isSleeper;
      if (ran?.pid === pid) this.ran = undefined;
    } else if (event === 'UNBLOCKED' || event === 'CONTINUED') {
      if (blocked.has(pid)) found[blocked.get(pid) ? 'logsSleepersWaking' : 'logsWaking'] = true;
      blocked.delete(pid);
    } else if (event !== 'CREATE' && event !== 'NICE' && event !== 'ORPHAN') {
      blocked.delete(pid);
      if (ran?.pid === pid) this.ran = undefined;
    }
  }

  habits(): RunDialect {
    const { found, events, gaps, repeats, hasKill } = this;
    const mayHideStops = hasKill && !events.has('STOPPED');
    return { ...found, events, mayHideStops, queueNames: this.scale(), onlySwitches: gaps > repeats };
  }

  /** Empty if the priorities do not tell. */
  private scale(): readonly string[] {
    const { priorities } = this;
    if (priorities.has(2)) return FROM_ZERO;
    if (priorities.has(-1)) return ['-1', '0', '1'];
    return priorities.has(0) || priorities.has(1) ? [] : WORDS;
  }
}

/** From 0, the best, to 2. */
export function queueOf({ priority }: Entry, { queueNames }: RunDialect): number | undefined {
  const queue = typeof priority === 'string' ? WORDS.indexOf(priority) : queueNames.indexOf(String(priority));
  return queue < 0 ? undefined : queue;
}
