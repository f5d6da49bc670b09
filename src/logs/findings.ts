// The rules that a log is checked against, the faults found in it, and the rules that its dialect leaves unchecked.

import { printable } from '../abi/text.js';
import type { RunDialect } from './reading/dialect.js';
import type { Entry, EventName } from './reading/entry.js';

export const RULES = [
  'shares',
  'round-robin',
  'idle-while-ready',
  'ran-while-blocked',
  'ran-while-stopped',
  'ran-after-end',
  'bad-wait',
  'never-reaped',
] as const;
export type Rule = (typeof RULES)[number];

export type Reasons = Partial<Record<Rule, string>>;

export interface LogFinding {
  readonly rule: Rule;
  /** Where the fault first shows. */
  readonly line: number;
  readonly tick: number;
  readonly text: string;
  count: number;
}

const MOST_KINDS = 20;
/** Something that has an innocent explanation is reported only when it has happened this often. */
const TOO_OFTEN = 3;

export class Findings {
  private readonly byRule = new Map<Rule, Map<string, LogFinding>>();

  /** Faults of the same rule and `kind` make one finding, with a count. */
  add(rule: Rule, kind: string, { line, tick }: Pick<Entry, 'line' | 'tick'>, text: string, count = 1): void {
    const kinds = this.byRule.get(rule) ?? new Map<string, LogFinding>();
    this.byRule.set(rule, kinds);
    const known = kinds.get(kind) ?? (kinds.size >= MOST_KINDS ? [...kinds.values()].at(-1) : undefined);
    if (known) known.count += count;
    else kinds.set(kind, { rule, line, tick, text: printable(text), count });
  }

  has(rule: Rule): boolean {
    return this.byRule.has(rule);
  }

  except(skipped: Reasons): LogFinding[] {
    return [...this.byRule]
      .flatMap(([rule, kinds]) => (skipped[rule] ? [] : [...kinds.values()]))
      .sort((a, b) => a.line - b.line);
  }
}

/** Holds back a doubtful fault until it has happened to the same process three times, and then reports the first. */
export class DoubtfulFindings {
  private readonly held = new WeakMap<object, { readonly entry: Entry; readonly text: string; count: number }>();

  constructor(
    private readonly rule: Rule,
    private readonly findings: Findings,
  ) {}

  add(process: object, kind: string, entry: Entry, text: string): void {
    const first = this.held.get(process) ?? { entry, text, count: 0 };
    this.held.set(process, first);
    if (++first.count < TOO_OFTEN) return;
    this.findings.add(this.rule, kind, first.entry, first.text, first.count === TOO_OFTEN ? TOO_OFTEN : 1);
  }

  forget(process: object): void {
    this.held.delete(process);
  }
}

const onlyGiven = (reasons: Partial<Record<Rule, string | false>>): Reasons =>
  Object.fromEntries(Object.entries(reasons).filter(([, reason]) => reason));

/** Returns the rules that cannot be checked at all in this dialect, each with the reason. */
export function skippedIn(dialect: RunDialect): Reasons {
  const { events, cpus, onlySwitches, hasAdjacentTicks, logsWaking, logsSleepersWaking } = dialect;
  const lacks = (...any: EventName[]): string | false =>
    !any.some((event) => events.has(event)) && `this run has no ${any.join(' or ')}`;
  const noEnds = dialect.logsEverySignal ? lacks('EXITED', 'ZOMBIE') : lacks('EXITED', 'SIGNALED', 'ZOMBIE');
  const noSchedule = lacks('SCHEDULE') || (cpus > 1 && 'there are several CPUs');
  return onlyGiven({
    shares: noSchedule,
    'round-robin': noSchedule,
    'idle-while-ready':
      noSchedule ||
      (onlySwitches && 'this run shows only switches') ||
      (!hasAdjacentTicks && 'no two ticks in a row have a SCHEDULE'),
    'ran-while-blocked':
      lacks('BLOCKED') || (!logsWaking && !logsSleepersWaking && 'this run never shows a blocked process waking'),
    'ran-while-stopped': lacks('STOPPED'),
    'ran-after-end': noEnds || lacks('CREATE', 'WAITED'),
    'bad-wait': lacks('WAITED') || noEnds,
    'never-reaped': lacks('WAITED') || noEnds,
  });
}

/** Returns the rules that can miss a fault in this dialect, each with what it cannot see. */
export function partlyCheckedIn(dialect: RunDialect): Reasons {
  const { events, onlySwitches, logsSleep, logsSleepersWaking, logsWaking } = dialect;
  return onlyGiven({
    'round-robin':
      (onlySwitches && 'this run shows only switches, so a process that keeps the CPU is not noticed') ||
      (!events.has('BLOCKED') && 'this run has no BLOCKED, so only programs such as busy are known to be waiting'),
    'idle-while-ready':
      !dialect.hasFreeSwitches && 'every switch follows an empty tick, which is taken as the cost of switching',
    'ran-while-blocked':
      (!logsWaking && 'this run never shows a process waking, other than from sleep') ||
      (logsSleep && !logsSleepersWaking && 'this run never shows a sleeper waking, so a sleeper may run twice'),
    'ran-while-stopped':
      !events.has('CONTINUED') && 'this run has no CONTINUED, so a process may run again after kill, or after a second',
    'ran-after-end': dialect.logsEverySignal && 'SIGNALED is logged for every signal, so it does not count as an end',
    'never-reaped': !events.has('CREATE') && 'this run has no CREATE, so the shell is taken to be every parent',
  });
}
