import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import type { Run } from '../../../src/workloads/run.js';
import { IDLE } from '../../../src/workloads/schedule.js';
import { cases } from '../../support/cases.js';
import { anySetup, POLICY_NAMES } from '../../support/random-runs.js';
import { sandbox } from '../../support/sandbox.js';
import { anyJobs, job, runWorkload } from '../../support/workloads.js';

const rowsOf = ({ cpus, tasks }: Run) =>
  cpus.map((ticks) => [...ticks].map((each) => tasks[each]?.name ?? (each === IDLE ? '.' : '~')).join(''));

describe.each(POLICY_NAMES)('%s', (policy) => {
  test('puts no job on two CPUs, and gives each its burst', () => {
    const property = fc.property(anyJobs, anySetup, (jobs, setup) => {
      const { cpus } = runWorkload(jobs, policy, { setup });
      for (const tick of cpus[0].keys()) {
        const running = cpus.map((row) => row[tick]).filter((each) => each >= 0);
        expect(new Set(running).size).toBe(running.length);
      }
      const all = cpus.flatMap((row) => [...row]);
      expect(jobs.map((_, index) => all.filter((each) => each === index).length)).toEqual(
        jobs.map(({ burst }) => burst),
      );
    });
    fc.assert(property, { numRuns: cases(40) });
  });

  test('with a shared queue idles no CPU while a job waits', () => {
    const property = fc.property(anyJobs, fc.integer({ min: 2, max: 4 }), (given, count) => {
      const run = runWorkload(
        given.map((each) => ({ ...each, ioEvery: 0 })),
        policy,
        { setup: { cpus: count } },
      );
      for (const tick of run.ticks.keys()) {
        const present = run.jobs.filter(({ arrival, completion }) => arrival <= tick && tick < completion!).length;
        expect(run.cpus.filter((row) => row[tick] >= 0)).toHaveLength(Math.min(count, present));
      }
    });
    fc.assert(property, { numRuns: cases(40) });
  });

  test('with a queue for each CPU equals separate runs on one', () => {
    const property = fc.property(anyJobs, fc.integer({ min: 2, max: 3 }), fc.nat(1), (any, cpus, switchCost) => {
      // Without this, a part of the table could count mlq's queues from another number than the whole.
      const jobs = any.map((each) => ({ ...each, queue: each.priority + 1 }));
      const run = runWorkload(jobs, policy, { setup: { cpus, queues: 'per-cpu', switchCost } });
      for (const [cpu, row] of rowsOf(run).entries()) {
        const own = jobs.filter((_, index) => run.cpus[cpu].includes(index));
        if (own.length > 0)
          expect(row.replace(/\.+$/, '')).toBe(rowsOf(runWorkload(own, policy, { setup: { switchCost } }))[0]);
      }
    });
    fc.assert(property, { numRuns: cases(40) });
  });
});

test('a switch is final, is the waiting of its job, and counts against utilisation', () => {
  const run = runWorkload([job('A', 1), job('B', 5), job('C', 1, { arrival: 2 })], 'srtf', {
    setup: { switchCost: 2 },
  });
  expect(rowsOf(run)).toEqual(['A~~B~~C~~BBBB']);
  expect([run.jobs.map(({ waiting }) => waiting), run.utilisation]).toEqual([[0, 8, 4], 7 / 13]);
  expect(rowsOf(runWorkload([job('A', 1)], 'fcfs', { setup: { switchCost: 1, firstSwitch: 'yes' } }))).toEqual(['~A']);
});

test('a thief keeps to affinities, and a move costs what it is said to', () => {
  const jobs = (affinity?: number[]) => [job('A', 4, { affinity }), job('B', 1), job('C', 4, { affinity })];
  const setup = { cpus: 2, steal: 1, migrationCost: 1 };
  expect(rowsOf(runWorkload(jobs(), 'rr:quantum=1', { setup }))).toEqual(['ACCCC', 'B~AAA']);
  expect(rowsOf(runWorkload(jobs([0]), 'rr:quantum=1', { setup }))).toEqual(['ACACACAC', 'B.......']);
});

test('edf on one CPU misses exactly when the tasks need more than all of it', () => {
  const task = fc.record({ period: fc.constantFrom(2, 3, 4, 6, 8, 12, 24), share: fc.integer({ min: 1, max: 12 }) });
  const property = fc.property(fc.array(task, { minLength: 1, maxLength: 4 }), (tasks) => {
    const jobs = tasks.map(({ period, share }, index) =>
      job(`T${index}`, Math.ceil((period * share) / 24), { period }),
    );
    const need = jobs.reduce((sum, { burst, period }) => sum + (24 * burst) / period!, 0);
    expect(runWorkload(jobs, 'edf').misses!.length > 0).toBe(need > 24);
  });
  fc.assert(property, { numRuns: cases(300) });
});

test('a late job runs on, and the next release waits for it', () => {
  const run = runWorkload([job('A', 2, { period: 4 }), job('B', 3, { period: 6 })], 'rm');
  expect([rowsOf(run), run.misses]).toEqual([['AABBAABBAABB'], [{ job: 'B', release: 0, deadline: 6 }]]);
  expect(run.jobs.map(({ completion }) => completion)).toEqual([2, 6, 10, 7, 12]);
});

test.each([
  ['burst\n1', ['--cpus', '0'], /cpus is .*1 to 8/],
  ['burst\n1', ['--cpus', '9'], /cpus is .*1 to 8/],
  ['burst,affinity\n1,2', ['--cpus', '2'], /no CPU 2 among 2.*--cpus 3/],
  ['burst,affinity\n1,0', ['--cpus', '2', '--queues', 'shared'], /leave out --queues shared/],
  ['burst\n1', ['--cpus', '2', '--queues', 'shared', '--steal', '2'], /stealing needs per-cpu/],
  ['burst,period\n1,9973\n1,9967', [], /hyperperiod.*--until/],
])('%j with %j is refused with the way out', (jobs, flags, message) => {
  const { out, err, code } = sandbox({ jobs }).run('pennos-sched', ['jobs', ...flags]);
  expect([out, code > 0]).toEqual(['', true]);
  expect(err).toMatch(message);
});

test('under feedback two jobs with a CPU each keep their level, and so fare alike against a third', () => {
  const run = runWorkload([job('A', 8), job('B', 8), job('C', 6, { arrival: 4 })], 'feedback', { setup: { cpus: 2 } });
  const [a, b] = run.jobs.map(({ completion }) => completion!);
  expect(Math.abs(a - b)).toBeLessThanOrEqual(1);
});
