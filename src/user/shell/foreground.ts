// Makes the shell wait for its foreground job.
import type { Call } from '../../abi/syscalls.js';
import { s_set_foreground } from '../lib/calls.js';
import { printLines } from '../lib/stdio.js';
import type { Shell } from './context.js';
import { describeJob, type Job } from './jobs.js';

/** Waits for a job that has the terminal, and takes the terminal back. Returns whether Ctrl-C ended the job. */
export function* awaitForeground({ jobs, loginGroup }: Shell, job: Job): Call<boolean> {
  jobs.setState(job, 'running');
  const interrupted = yield* jobs.wait(job, loginGroup !== undefined);
  if (loginGroup !== undefined) yield* s_set_foreground(loginGroup);
  if (jobs.latest('stopped') === job) yield* printLines('shell', [describeJob(job)]);
  return interrupted;
}
