// Notices when a job that was running joins a queue in the same tick as another job.
// Under rr and mlfq, the setting `ties` only decides which of those two goes first.

export class TieDetector {
  hasTie = false;
  /** For each queue, the last tick in which any job joined it, and in which a job that was running did. */
  private readonly lastJoin: number[] = [];
  private readonly lastRunnerJoin: number[] = [];

  countJoin(queue: number, tick: number, wasRunning: boolean): void {
    if (wasRunning) this.lastRunnerJoin[queue] = tick;
    if (this.lastJoin[queue] === tick && this.lastRunnerJoin[queue] === tick) this.hasTie = true;
    this.lastJoin[queue] = tick;
  }
}
