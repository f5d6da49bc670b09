// What is wrong with a log, and which rules it can be held to.

import { printable } from '../abi/text.js';
import type { RunDialect } from './dialect.js';
import type { Entry, EventName } from './entry.js';

export const RULES = [
  'shares',
  'round-robin',
  'ran-while-blocked',
  'ran-while-stopped',
  'ran-after-end',
  'bad-wait',
  'never-reaped',
] as const;
export type Rule = (typeof RULES)[number];

export interface LogFinding {
  readonly rule: Rule;
  /** Of its first time. */
  readonly line: number;
  readonly tick: number;
  readonly text: string;
  count: number;
}

const MOST_KINDS = 20;

export class Findings {
  private readonly byRule = new Map<Rule, Map<string, LogFinding>>();

  /** Those of one `kind` are counted together. */
  add(rule: Rule, kind: string, { line, tick }: Pick<Entry, 'line' | 'tick'>, text: string): void {
    const kinds = this.byRule.get(rule) ?? new Map<string, LogFinding>();
    this.byRule.set(rule, kinds);
    const known = kinds.get(kind) ?? (kinds.size >= MOST_KINDS ? [...kinds.values()].at(-1) : undefined);
    if (known) known.count++;
    else kinds.set(kind, { rule, line, tick, text: printable(text), count: 1 });
  }

  except(skipped: Partial<Record<Rule, string>>): LogFinding[] {
    return [...this.byRule]
      .flatMap(([rule, kinds]) => (skipped[rule] ? [] : [...kinds.values()]))
      .sort((a, b) => a.line - b.line);
  }
}

/** The rules that the log cannot support, each with why. */
export function skippedIn({
  events,
  cpus,
  onlySwitches,
  logsWaking,
  logsSleepersWaking,
}: RunDialect): Partial<Record<Rule, string>> {
  const lacks = (...any: EventName[]): string | false =>
    !any.some((event) => events.has(event)) && `this run has no ${any.join(' or ')}`;
  const noEnds = lacks('EXITED', 'SIGNALED', 'ZOMBIE');
  const several = cpus > 1 && 'there are several CPUs';
  const reasons: Record<Rule, string | false> = {
    shares: lacks('SCHEDULE') || several,
    'round-robin': lacks('SCHEDULE') || several || lacks('BLOCKED') || (onlySwitches && 'this run shows only switches'),
    'ran-while-blocked':
      lacks('BLOCKED') || (!logsWaking && !logsSleepersWaking && 'this run never shows a blocked process waking'),
    'ran-while-stopped': lacks('STOPPED') || lacks('CONTINUED'),
    'ran-after-end': noEnds || lacks('CREATE', 'WAITED'),
    'bad-wait': lacks('WAITED') || noEnds,
    'never-reaped': lacks('WAITED') || noEnds,
  };
  return Object.fromEntries(Object.entries(reasons).filter(([, reason]) => reason));
}
