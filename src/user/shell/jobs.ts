// The shell's table of jobs. It waits for the jobs' processes, and so learns when a job stops or ends.
import { P_WIFSTOPPED } from '../../abi/constants.js';
import type { Call } from '../../abi/syscalls.js';
import { printable } from '../../abi/text.js';
import { s_get_all_process, s_waitpid } from '../lib/calls.js';

export interface Job {
  readonly number: number;
  readonly group: number;
  readonly command: string;
  /** The job's processes that have not been reaped. */
  readonly pids: Set<number>;
  state: 'running' | 'stopped' | 'background' | 'done';
}

const LABELS = { running: 'Running', background: 'Running', stopped: 'Stopped', done: 'Done' } as const;

export const describeJob = (job: Job): string => `[${job.number}] ${LABELS[job.state]} ${printable(job.command)}`;

export class JobTable {
  /** The job that was most recently started, stopped or resumed comes last. */
  private readonly jobs = new Set<Job>();

  add(group: number, pids: readonly number[], command: string): Job {
    const number = 1 + Math.max(0, ...[...this.jobs].map((job) => job.number));
    const job: Job = { number, group, command, pids: new Set(pids), state: 'background' };
    this.jobs.add(job);
    return job;
  }

  /** Returns the jobs in order of number, except the foreground job, which is the caller itself. */
  list(): Job[] {
    return [...this.jobs].filter((job) => job.state !== 'running').sort((a, b) => a.number - b.number);
  }

  /** Finds a job by its number, written as `1` or `%1`. `%%` and `%+` mean the current job. */
  find(word: string): Job | undefined {
    if (word === '%%' || word === '%+') return this.latest('stopped') ?? this.latest('background');
    return [...this.jobs].find((job) => String(job.number) === word.replace(/^%/, ''));
  }

  latest(state: Job['state']): Job | undefined {
    return [...this.jobs].findLast((job) => job.state === state);
  }

  setState(job: Job, state: Job['state']): void {
    job.state = state;
    this.jobs.delete(job);
    if (state !== 'done') this.jobs.add(job);
  }

  /** Waits until every member has ended or, if `untilStopped`, stopped. Returns whether Ctrl-C ended one. */
  *wait(job: Job, untilStopped: boolean): Call<boolean> {
    const child = { status: 0, interrupted: false };
    let interrupted = false;
    for (const pid of [...job.pids]) {
      let stopped: boolean;
      do stopped = (yield* s_waitpid(pid, child, false)) > 0 && P_WIFSTOPPED(child.status);
      while (stopped && !untilStopped);
      if (!stopped) job.pids.delete(pid);
      interrupted ||= child.interrupted;
    }
    this.setState(job, job.pids.size === 0 ? 'done' : 'stopped');
    return interrupted;
  }

  /** Reaps without blocking. Returns the jobs that have ended or stopped. */
  *reap(): Call<Job[]> {
    const changed = new Set<Job>();
    const child = { status: 0 };
    while (this.jobs.size > 0) {
      const pid = yield* s_waitpid(-1, child, true);
      const job = [...this.jobs].find(({ pids }) => pids.has(pid));
      if (!job) break;
      if (P_WIFSTOPPED(child.status)) this.setState(job, 'stopped');
      else if (job.pids.delete(pid) && job.pids.size === 0) this.setState(job, 'done');
      else continue;
      changed.add(job);
    }
    return [...changed];
  }

  /** Updates the jobs' states from the process table, because `s_waitpid` does not report that a process continued. */
  *refresh(): Call<void> {
    const states = new Map((yield* s_get_all_process()).map(({ pid, state }) => [pid, state]));
    for (const job of this.list()) {
      job.state = [...job.pids].some((pid) => states.get(pid) === 'stopped') ? 'stopped' : 'background';
    }
  }
}
