// Works out a log's dialect: which events it records, and what it means by them.
// Every PennOS logs a little differently, so the log is read once for this before any rule is applied.

import { neverBlocks } from '../logged-process.js';
import type { Entry, EventName, Priority } from './entry.js';

export interface RunDialect {
  readonly events: ReadonlySet<EventName>;
  /** What the log calls the three queues, best first. */
  readonly queueNames: readonly string[];
  readonly cpus: number;
  /** SCHEDULE is logged only when another process gets the CPU, so a tick without one need not be idle. */
  readonly onlySwitches: boolean;
  /** Somewhere, two ticks in a row each have a SCHEDULE. */
  readonly hasAdjacentTicks: boolean;
  /** Somewhere, those two ticks go to different processes, so a switch takes no time. */
  readonly hasFreeSwitches: boolean;
  /** A sleeping process is logged as BLOCKED. */
  readonly logsSleep: boolean;
  readonly logsSleepersWaking: boolean;
  /** A blocked process other than a sleeper is logged as waking. */
  readonly logsWaking: boolean;
  /** SIGNALED is also logged for the signals that stop and continue, so it does not mean that a process has ended. */
  readonly logsEverySignal: boolean;
}

export interface Dialect extends RunDialect {
  readonly entries: number;
  /** A student's logging changes as the project grows, so each run in the file has a dialect of its own. */
  readonly runs: readonly RunDialect[];
}

const WORDS = ['HIGH', 'MEDIUM', 'LOW'];
const FROM_ZERO = ['0', '1', '2'];
/** No more processes than this are remembered, so that memory does not grow with the log. */
const MOST_KEPT = 10_000;
/** A signal may take effect only when its process is next scheduled, which takes up to about this many ticks. */
const SIGNAL_DELAY = 20;

export function dialectOf(entries: Iterable<Entry>): Dialect {
  const whole = new DialectDetector();
  const runs: RunDialect[] = [];
  // Runs with the same dialect share one object, so that many runs take little memory.
  const distinct = new Map<string, RunDialect>();
  let run: DialectDetector | undefined;
  let count = 0;
  const endRun = (): void => {
    if (!run) return;
    const dialect = run.result();
    const key = JSON.stringify({ ...dialect, events: [...dialect.events].sort() });
    if (!distinct.has(key)) distinct.set(key, dialect);
    runs.push(distinct.get(key) ?? dialect);
  };
  for (const entry of entries) {
    if (entry.startsRun) endRun();
    if (entry.startsRun || !run) run = new DialectDetector();
    run.take(entry);
    whole.take(entry);
    count++;
  }
  endRun();
  if (count === 0) throw new Error('this is no scheduler log: no line reads like [12] SCHEDULE 3 1 busy');
  const dialect = whole.result();
  // A run with only priorities 0 and 1 could count from 0 or from -1. The other runs may tell which.
  const usual = dialect.queueNames === WORDS || dialect.queueNames.length === 0 ? FROM_ZERO : dialect.queueNames;
  for (const each of distinct.values()) if (each.queueNames.length === 0) Object.assign(each, { queueNames: usual });
  return { ...dialect, queueNames: dialect.queueNames.length > 0 ? dialect.queueNames : usual, entries: count, runs };
}

class DialectDetector {
  private readonly events = new Set<EventName>();
  private readonly priorities = new Set<Priority | undefined>();
  private readonly found = {
    cpus: 1,
    hasAdjacentTicks: false,
    hasFreeSwitches: false,
    logsSleep: false,
    logsSleepersWaking: false,
    logsWaking: false,
  };
  /** For each blocked PID, whether it is a sleeper. */
  private readonly blocked = new Map<number, boolean>();
  /** For each PID that was SIGNALED and has not been seen to end, the tick of the signal. */
  private readonly signaledAt = new Map<number, number>();
  private harmlessSignals = 0;
  private wasJustStoppedOrContinued = false;
  private previous: Entry | undefined;
  private lastSchedule: Entry | undefined;
  /** The last SCHEDULE, for as long as its process has not blocked, stopped or ended. */
  private running: Entry | undefined;
  /** How often the running process was scheduled again, and how often a tick or more passed without a SCHEDULE. */
  private repeats = 0;
  private gaps = 0;
  /** How often two lines in a row could not have come from a log of switches. */
  private signsOfEveryTick = 0;
  private lastTurnLength: number | undefined;

  take(entry: Entry): void {
    const { event, pid, isSleeper } = entry;
    const { blocked, found } = this;
    found.cpus = Math.max(found.cpus, (entry.cpu ?? 0) + 1);
    this.events.add(event);
    this.priorities.add(entry.priority);
    if (entry.startsRun || blocked.size > MOST_KEPT) blocked.clear();
    if (event === 'SCHEDULE') {
      this.takeSchedule(entry);
    } else if (event === 'UNBLOCKED' || event === 'CONTINUED') {
      if (blocked.has(pid)) found[blocked.get(pid) ? 'logsSleepersWaking' : 'logsWaking'] = true;
      blocked.delete(pid);
    } else if (event !== 'CREATE' && event !== 'NICE' && event !== 'ORPHAN') {
      if (event === 'BLOCKED') blocked.set(pid, isSleeper);
      else blocked.delete(pid);
      found.logsSleep ||= event === 'BLOCKED' && isSleeper;
      if (this.running?.pid === pid) this.stopRunning(this.running, entry);
    }
    if (event !== 'SCHEDULE') this.watchSignals(entry);
    this.previous = entry;
  }

  result(): RunDialect {
    return {
      ...this.found,
      events: this.events,
      queueNames: this.queueNames(),
      onlySwitches: this.gaps > this.repeats && this.signsOfEveryTick < 3,
      logsEverySignal: this.harmlessSignals > 0,
    };
  }

  private takeSchedule(entry: Entry): void {
    const { pid, tick, name } = entry;
    const { running, lastSchedule, previous, found } = this;
    const isNextTick = lastSchedule?.tick === tick - 1;
    found.hasAdjacentTicks ||= isNextTick;
    found.hasFreeSwitches ||= isNextTick && lastSchedule.pid !== pid;
    if (running && running.tick < tick - 1) this.gaps++;
    if (running?.pid === pid && running.tick < tick) {
      if (isNextTick) this.repeats++;
      if (previous === running && (isNextTick || neverBlocks(name))) this.signsOfEveryTick++;
    }
    if (running && previous === running && running.pid !== pid) this.compareTurns(running, entry);
    this.running = this.lastSchedule = entry;
  }

  /** Busy processes in one queue take turns of equal length. If the lengths differ, some ticks were idle. */
  private compareTurns(first: Entry, second: Entry): void {
    if (first.priority !== second.priority || !neverBlocks(first.name) || !neverBlocks(second.name)) return;
    const length = second.tick - first.tick;
    if (length !== (this.lastTurnLength ?? length)) this.signsOfEveryTick++;
    this.lastTurnLength = length;
  }

  private stopRunning(running: Entry, { tick }: Entry): void {
    if (neverBlocks(running.name) && running.tick < tick - 1) this.gaps++;
    this.running = undefined;
  }

  /** Counts the SIGNALED lines that come just before or just after a STOPPED or CONTINUED of the same process. */
  private watchSignals({ event, pid, tick, startsRun }: Entry): void {
    const { signaledAt, previous } = this;
    const before = previous?.pid === pid && previous.tick === tick ? previous.event : undefined;
    if (startsRun || signaledAt.size > MOST_KEPT) signaledAt.clear();
    if (event === 'SIGNALED') {
      signaledAt.set(pid, tick);
      this.wasJustStoppedOrContinued = before === 'STOPPED' || before === 'CONTINUED';
      if (this.wasJustStoppedOrContinued) this.harmlessSignals++;
    } else if (event === 'STOPPED' || event === 'CONTINUED') {
      if (tick - (signaledAt.get(pid) ?? -Infinity) <= SIGNAL_DELAY) this.harmlessSignals++;
    } else if (event === 'ZOMBIE' || event === 'EXITED' || event === 'WAITED' || event === 'CREATE') {
      // The signal that was just counted did end the process after all.
      if (event === 'ZOMBIE' && before === 'SIGNALED' && this.wasJustStoppedOrContinued) this.harmlessSignals--;
      signaledAt.delete(pid);
    }
  }

  /** Returns no names if the priorities seen fit more than one scale. */
  private queueNames(): readonly string[] {
    const { priorities } = this;
    if (priorities.has(2)) return FROM_ZERO;
    if (priorities.has(-1)) return ['-1', '0', '1'];
    return priorities.has(0) || priorities.has(1) ? [] : WORDS;
  }
}

/** Returns the entry's queue, from 0 (the best) to 2. */
export function queueOf({ priority }: Entry, { queueNames }: RunDialect): number | undefined {
  const queue = typeof priority === 'string' ? WORDS.indexOf(priority) : queueNames.indexOf(String(priority));
  return queue < 0 ? undefined : queue;
}

/** True if, in this dialect, the event means that its process has ended. */
export function isEnd(event: EventName, { logsEverySignal }: RunDialect): boolean {
  return event === 'EXITED' || event === 'ZOMBIE' || (event === 'SIGNALED' && !logsEverySignal);
}
