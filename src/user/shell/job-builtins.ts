// The shell's commands for job control: `jobs`, `fg` and `bg`.
import { P_SIGCONT } from '../../abi/constants.js';
import type { Call } from '../../abi/syscalls.js';
import { printable } from '../../abi/text.js';
import { s_killpg, s_set_foreground } from '../lib/calls.js';
import { FAILURE, printError, printLines } from '../lib/stdio.js';
import type { Builtin, Shell } from './context.js';
import { awaitForeground } from './foreground.js';
import { describeJob, type Job } from './jobs.js';

export const jobs: Builtin = {
  name: 'jobs',
  usage: '',
  summary: 'list jobs',
  *run(shell, _, output) {
    yield* shell.jobs.refresh();
    return yield* printLines('jobs', shell.jobs.list().map(describeJob), output);
  },
};

export const fg: Builtin = {
  name: 'fg',
  usage: '[JOB]',
  summary: 'bring a job to the foreground',
  *run(shell, [word], output) {
    const job = yield* chooseJob(shell, 'fg', word);
    if (!job) return FAILURE;
    yield* printLines('fg', [printable(job.command)], output);
    yield* s_set_foreground(job.group);
    yield* s_killpg(job.group, P_SIGCONT);
    yield* awaitForeground(shell, job);
    return 0;
  },
};

export const bg: Builtin = {
  name: 'bg',
  usage: '[JOB]',
  summary: 'continue a stopped job in the background',
  *run(shell, [word], output) {
    const job = yield* chooseJob(shell, 'bg', word);
    if (!job) return FAILURE;
    if (job.state !== 'stopped') return yield* printError(`bg: job ${job.number} is already running`);
    shell.jobs.setState(job, 'background');
    yield* s_killpg(job.group, P_SIGCONT);
    return yield* printLines('bg', [describeJob(job)], output);
  },
};

function* chooseJob({ jobs, loginGroup }: Shell, caller: 'fg' | 'bg', word: string | undefined): Call<Job | undefined> {
  if (loginGroup === undefined) {
    yield* printError(`${caller}: no job control here`);
    return undefined;
  }
  yield* jobs.refresh();
  const fallback = jobs.latest('stopped') ?? (caller === 'fg' ? jobs.latest('background') : undefined);
  const job = word === undefined ? fallback : jobs.find(word);
  if (!job) yield* printError(`${caller}: ${word ?? 'current'}: no such job`);
  return job;
}
