// Checks a log against the rules, one entry at a time, and gives a report for each run in it.

import { Findings, type LogFinding, partlyCheckedIn, type Reasons, RULES, skippedIn } from './findings.js';
import type { Dialect, RunDialect } from './reading/dialect.js';
import type { Entry } from './reading/entry.js';
import { IdleRule } from './rules/idle-rule.js';
import { LifecycleRules } from './rules/lifecycle-rules.js';
import { ReadyProcesses } from './rules/ready-processes.js';
import { findUnreaped, hasUncheckedOrphans } from './rules/reaping-rule.js';
import { RoundRobinRule } from './rules/round-robin-rule.js';
import { ShareRule, type Shares } from './rules/share-rule.js';
import { StarvationRule } from './rules/starvation-rule.js';

export interface RunReport {
  readonly firstLine: number;
  readonly lastLine: number;
  readonly firstTick: number;
  readonly lastTick: number;
  readonly shares: readonly Shares[];
  /** The rules that were not checked, and the rules that were checked but may have missed a fault. */
  readonly skipped: Reasons;
  readonly partlyChecked: Reasons;
  readonly findings: readonly LogFinding[];
}

export function* checkRuns(entries: Iterable<Entry>, dialect: Dialect): Generator<RunReport> {
  let run: RunChecker | undefined;
  let number = 0;
  for (const entry of entries) {
    if (run && entry.startsRun) yield run.report();
    if (!run || entry.startsRun) run = new RunChecker(entry, dialect.runs[number++] ?? dialect);
    run.take(entry);
  }
  if (run) yield run.report();
}

class RunChecker {
  private readonly findings = new Findings();
  private readonly ready: ReadyProcesses;
  private readonly lifecycle: LifecycleRules;
  private readonly roundRobin: RoundRobinRule;
  private readonly shares: ShareRule;
  private readonly starvation: StarvationRule;
  private readonly idle: IdleRule;
  private last: Entry;
  /** The first line whose tick is well before that of the line above. */
  private backwardsAt: number | undefined;

  constructor(
    private readonly first: Entry,
    private readonly dialect: RunDialect,
  ) {
    this.last = first;
    this.ready = new ReadyProcesses(dialect);
    this.roundRobin = new RoundRobinRule(dialect, this.findings);
    this.shares = new ShareRule(dialect, this.ready);
    this.starvation = new StarvationRule(dialect, this.ready, this.findings);
    this.idle = new IdleRule(dialect, this.ready);
    this.lifecycle = new LifecycleRules(dialect, this.findings, (process, oldQueue) => {
      this.roundRobin.changed(process, oldQueue, this.last);
      this.shares.changed(process, oldQueue);
      this.ready.changed(process, oldQueue, this.last);
    });
  }

  take(entry: Entry): void {
    if (entry.tick < this.last.tick - 1) this.backwardsAt ??= entry.line;
    this.last = entry;
    this.shares.before(entry);
    this.starvation.before(entry);
    this.idle.before(entry);
    const process = this.lifecycle.take(entry);
    if (entry.event !== 'SCHEDULE') return;
    this.roundRobin.ran(process, entry);
    this.shares.ran(process, entry);
    this.starvation.ran(process, entry);
    this.ready.ran(process, entry);
  }

  report(): RunReport {
    const { first, last, lifecycle, findings } = this;
    lifecycle.endTick();
    findUnreaped(lifecycle.table.all, lifecycle.shell, last.tick, findings);
    this.idle.finish(findings);
    const shares = this.shares.finish(findings);
    const skipped = this.skipped(shares);
    return {
      firstLine: first.line,
      lastLine: last.line,
      firstTick: first.tick,
      lastTick: last.tick,
      shares: skipped.shares ? [] : shares,
      skipped,
      partlyChecked: this.partlyChecked(skipped),
      findings: findings.except(skipped),
    };
  }

  private skipped(shares: readonly Shares[]): Reasons {
    const { findings, backwardsAt } = this;
    const skipped = skippedIn(this.dialect);
    // A sleeper that keeps running is found even in a log that shows no process waking.
    if (findings.has('ran-while-blocked')) delete skipped['ran-while-blocked'];
    if (this.lifecycle.logsEveryWaitpid)
      skipped['bad-wait'] = 'this log seems to write WAITED for every call of waitpid';
    if (shares.length === 0 && !findings.has('shares'))
      skipped.shares ??= 'no two queues surely compete for 38 ticks; try busy & and nice 0 busy &';
    if (backwardsAt)
      for (const rule of RULES)
        skipped[rule] = `the ticks go backwards at line ${backwardsAt}, as if two runs wrote at once`;
    return skipped;
  }

  private partlyChecked(skipped: Reasons): Reasons {
    const reasons = partlyCheckedIn(this.dialect);
    if (this.ready.mayHaveMissedStop)
      for (const rule of ['shares', 'round-robin', 'idle-while-ready'] as const)
        reasons[rule] ??= 'this run has no STOPPED, so a process that never runs after kill may have been stopped';
    if (hasUncheckedOrphans(this.lifecycle.table.all))
      reasons['never-reaped'] ??= 'no orphan is WAITED for in this run, so init may reap without logging it';
    for (const rule of RULES) if (skipped[rule]) delete reasons[rule];
    return reasons;
  }
}
