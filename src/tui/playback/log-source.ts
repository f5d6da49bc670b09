// Lets the dashboard play a log where it would otherwise run a machine.

import { Bus } from '../../events/bus.js';
import type { RunReport } from '../../logs/check.js';
import type { LogFinding } from '../../logs/findings.js';
import { LogReplay } from '../../logs/log-replay.js';
import type { RunDialect } from '../../logs/reading/dialect.js';
import type { Entry } from '../../logs/reading/entry.js';
import type { Progress } from '../../machine/session.js';
import type { Source } from './source.js';

export const LOG_HAS_NO_MACHINE = 'A log only says what happened: there is no machine to act on or look into.';

export class LogSource implements Source {
  readonly bus = new Bus();
  readonly options = { scratch: false };
  readonly inputs = [];
  readonly commandNames = [];
  readonly halted = undefined;
  readonly atPrompt = false;
  readonly hasWorkload = false;
  readonly findings: readonly LogFinding[];
  private replayer: LogReplay | undefined;
  private entryStream: Generator<Entry> | undefined;

  constructor(
    private readonly entries: () => Iterable<Entry>,
    private readonly dialect: RunDialect,
    private readonly run: RunReport,
  ) {
    this.findings = run.findings;
  }

  get isOver(): boolean {
    return this.replayer?.isOver === true;
  }

  boot(): void {
    this.entryStream?.return(undefined);
    this.entryStream = this.entriesOfRun();
    this.replayer = new LogReplay(this.bus, this.entryStream, this.dialect, this.findings);
    this.tick();
  }

  tick(): void {
    if (!this.isOver) this.replayer?.tick();
  }

  runWhile(shouldContinue: () => boolean): void {
    while (!this.isOver && shouldContinue()) this.tick();
  }

  /** Goes back or forward to a tick. If the caller stops early, the log stays at the tick that it has reached. */
  *replay(through: number): Progress {
    const { bus } = this;
    if (through < bus.tick - 1) {
      bus.emit({ type: 'rewound', through });
      this.boot();
      bus.emit({ type: 'replayed', abandoned: false });
    }
    for (const from = bus.tick; bus.tick <= through && !this.isOver; this.tick())
      yield (bus.tick - from) / (through + 1 - from);
  }

  apply(): string {
    return LOG_HAS_NO_MACHINE;
  }

  peekBlock(): undefined {
    return undefined;
  }

  private *entriesOfRun(): Generator<Entry> {
    for (const entry of this.entries()) {
      if (entry.line > this.run.lastLine) return;
      if (entry.line >= this.run.firstLine) yield entry;
    }
  }
}
