// Checks each run of a log, one entry at a time.

import type { Dialect, RunDialect } from './dialect.js';
import type { Entry } from './entry.js';
import type { LogFinding, Rule } from './findings.js';
import { Findings, RULES, skippedIn } from './findings.js';
import { LifecycleRules } from './lifecycle-rules.js';
import { RoundRobinRule } from './round-robin-rule.js';
import type { Shares } from './share-rule.js';
import { ShareRule } from './share-rule.js';

export interface RunReport {
  readonly firstLine: number;
  readonly lastLine: number;
  readonly firstTick: number;
  readonly lastTick: number;
  readonly shares: readonly Shares[];
  readonly skipped: Partial<Record<Rule, string>>;
  readonly findings: readonly LogFinding[];
}

export function* checkRuns(entries: Iterable<Entry>, dialect: Dialect): Generator<RunReport> {
  let run: RunCheck | undefined;
  let number = 0;
  for (const entry of entries) {
    if (run && entry.startsRun) yield run.report();
    if (!run || entry.startsRun) run = new RunCheck(entry, dialect.runs[number++] ?? dialect);
    run.take(entry);
  }
  if (run) yield run.report();
}

class RunCheck {
  private readonly findings = new Findings();
  private readonly lives: LifecycleRules;
  private readonly turns: RoundRobinRule;
  private readonly shares: ShareRule;
  private last: Entry;
  /** The first line whose tick is well before that of the line above. */
  private disorder: number | undefined;

  constructor(
    private readonly first: Entry,
    private readonly dialect: RunDialect,
  ) {
    this.last = first;
    this.turns = new RoundRobinRule(dialect, this.findings);
    this.shares = new ShareRule(dialect);
    this.lives = new LifecycleRules(dialect, this.findings, (process, queue) => {
      this.turns.changed(process, queue, this.last.line);
      this.shares.changed(process, queue);
    });
  }

  take(entry: Entry): void {
    if (entry.tick < this.last.tick - 1) this.disorder ??= entry.line;
    this.last = entry;
    this.shares.reach(entry.tick);
    const process = this.lives.take(entry);
    if (entry.event !== 'SCHEDULE') return;
    this.turns.ran(process, entry);
    this.shares.ran(process, entry);
  }

  report(): RunReport {
    const { first, last, disorder } = this;
    this.lives.finish();
    const shares = this.shares.finish(this.findings);
    const skipped = skippedIn(this.dialect);

    if (this.lives.waitedIsDialect) skipped['bad-wait'] = 'this log seems to write WAITED for every call of waitpid';
    if (shares.length === 0)
      skipped.shares ??= 'no two queues surely compete for 38 ticks; try busy & and nice 0 busy &';
    if (disorder)
      for (const rule of RULES)
        skipped[rule] = `the ticks go backwards at line ${disorder}, as if two runs wrote at once`;
    return {
      firstLine: first.line,
      lastLine: last.line,
      firstTick: first.tick,
      lastTick: last.tick,
      shares: skipped.shares ? [] : shares,
      skipped,
      findings: this.findings.except(skipped),
    };
  }
}
