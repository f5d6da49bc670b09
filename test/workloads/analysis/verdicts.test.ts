import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseSteps, timeIn } from '../../../src/abi/steps.js';
import { DEFAULT_SETUP } from '../../../src/sched/settings/setup.js';
import { parseSpec } from '../../../src/sched/settings/spec.js';
import { analyse } from '../../../src/workloads/analysis/analyse.js';
import { isOverloaded, taskOf } from '../../../src/workloads/analysis/tasks.js';
import { workedAnalysis } from '../../../src/workloads/practice/explain-analysis.js';
import { jsonReport } from '../../../src/workloads/report/json.js';
import { svgChart } from '../../../src/workloads/report/svg.js';
import { textReport } from '../../../src/workloads/report/text.js';
import { verdictNotes } from '../../../src/workloads/report/verdict.js';
import { workloadOf } from '../../../src/workloads/workload.js';
import { TestDashboard } from '../../support/dashboard.js';
import { sandbox } from '../../support/sandbox.js';
import { demoSession } from '../../support/session.js';
import { job, runWorkload } from '../../support/workloads.js';

const numRuns = 100;
const task = (name, burst, period, more = {}) => job(name, burst, { period, ...more });
const stepped = (name, text, more = {}) => {
  const steps = parseSteps(text.split(' '), Number);
  return job(name, timeIn(steps, 'cpu'), { steps, ...more });
};
const notes = (...args: Parameters<typeof runWorkload>) => verdictNotes(runWorkload(...args)).join(' ');
const report = (...runs) => textReport(runs, 80, (line) => line.map(({ text }) => text).join('')).join('\n');
const SET_D = [task('A', 3, 7), task('B', 3, 12), task('C', 5, 20)];
const OFFSETS = [task('A', 2, 6, { arrival: 5 }), task('B', 3, 8), task('C', 3, 12, { arrival: 1 })];
const DEADLOCK = [
  stepped('A', 'lock X cpu 2 lock Y cpu 1 unlock Y unlock X', { priority: 2, deadline: 20 }),
  stepped('B', 'lock Y cpu 2 lock X cpu 1 unlock X unlock Y', { arrival: 1, deadline: 10 }),
];

const anyTasks = fc
  .tuple(
    fc.boolean(),
    fc.array(
      fc.record({
        burst: fc.integer({ min: 1, max: 3 }),
        period: fc.constantFrom(3, 4, 6, 6, 8, 12, 12, 24, undefined),
        deadline: fc.option(fc.integer({ min: 2, max: 16 }), { nil: undefined, freq: 2 }),
        arrival: fc.nat(7),
        priority: fc.nat(3),
      }),
      { minLength: 2, maxLength: 4 },
    ),
  )
  .map(([together, all]) =>
    all.map((each, index) => job(`T${index}`, each.burst, { ...each, arrival: together ? 0 : each.arrival })),
  )
  .filter((jobs) => jobs.some(({ period }) => period));

test('analysis and simulation agree', () => {
  const seen = new Set();
  const policies = ['edf', 'rm', 'rm:by=deadline', 'priority', 'priority:best=high,quantum=1'];
  const agree = (jobs, policy) => {
    const workload = workloadOf({ jobs, warnings: [] });
    const analysis = analyse({ workload, spec: parseSpec(policy), setup: DEFAULT_SETUP });
    if (!analysis || analysis.proves === 'nothing') return;
    seen.add(`${analysis.test} ${analysis.proves}`);
    const isLoadTooHigh = analysis.test === 'utilisation' && analysis.proves === 'unschedulable';
    const run = runWorkload(jobs, policy, { until: isLoadTooHigh ? 500 : 100 });
    expect(run.misses.length === 0).toBe(analysis.proves === 'schedulable');
    if (analysis.test !== 'response times' || analysis.proves !== 'schedulable') return;
    const isExact = jobs.every(({ arrival }) => arrival === 0);
    for (const { task, time } of analysis.responses) {
      const { worstResponse } = run.taskResults.find(({ name }) => name === task.name);
      const isTied = analysis.aheadOf(task).some((other) => analysis.aheadOf(other).includes(task));
      if (isExact && !isTied) expect(worstResponse).toBe(time);
      else expect(worstResponse).toBeLessThanOrEqual(time);
    }
  };
  fc.assert(fc.property(anyTasks, fc.constantFrom('edf', ...policies), agree), { seed: 7, numRuns: 3 * numRuns });
  expect(seen.size).toBe(6);
});

test('under any policy, with I/O, locks, costs or two CPUs, a long run bears the verdict out', () => {
  const policies = [
    'edf',
    'rm',
    'fcfs',
    'rr:quantum=2',
    'sjf',
    'srtf',
    'priority:aging=2',
    'priority:preempt=no',
    'edf:preempt=no',
    'rm:preempt=no',
    'cfs',
  ];
  const setups = [{}, {}, { switchCost: 1 }, { cpus: 2 }, { cpus: 2, queues: 'per-cpu' }, { locks: 'ceiling' }];
  const shapes = [
    undefined,
    undefined,
    'cpu 1 io 1 cpu 1',
    'io 1 cpu 1 io 1',
    'lock X cpu 2 unlock X',
    'cpu 1 lock X unlock X',
    'cpu 1 lock X io 1 unlock X',
  ];
  const proofs = new Set();
  const holds = (plain, steps, policy, setup) => {
    const jobs = plain.map((each, at) => {
      const { burst, ...rest } = each;
      return steps[at] ? stepped(each.name, steps[at], rest) : each;
    });
    const { verdict } = runWorkload(jobs, policy, { setup });
    const long = runWorkload(jobs, policy, { setup, until: 200 });
    proofs.add(verdict.proof);
    if (verdict.isSchedulable) expect(long.misses).toEqual([]);
    else if (verdict.firstMiss?.deadline < 199) expect(long.misses[0].deadline).toBe(verdict.firstMiss.deadline);
    else expect(long.misses.filter(({ deadline }) => deadline < Math.min(199, verdict.checkedUntil))).toEqual([]);

    const late = long.jobs.flatMap(({ name, arrival, completion }) => {
      const { period, deadline = period } = jobs.find((each) => each.name === name);
      return arrival + deadline < Math.min(200, completion ?? Infinity) ? `${name} ${arrival}` : [];
    });
    const missed = long.misses.filter(({ deadline }) => deadline < 200).map(({ job, release }) => `${job} ${release}`);
    expect(missed.sort()).toEqual(late.sort());
  };
  const steps = fc.array(fc.constantFrom(...shapes), { minLength: 4, maxLength: 4 });
  fc.assert(fc.property(anyTasks, steps, fc.constantFrom(...policies), fc.constantFrom(...setups), holds), {
    seed: 7,
    numRuns,
  });
  expect([...proofs]).toEqual(expect.arrayContaining(['repetition', 'a miss', 'utilisation', undefined]));
});

test('a miss after the end of the run is named', () => {
  expect(notes(OFFSETS, 'rm')).toBe(
    'The run ends at 29, before the first miss: C, released at 25, misses its deadline at 37.',
  );
  expect(notes([task('A', 2, 4), task('B', 3, 4, { arrival: 2 })], 'edf')).toMatch(/misses its.* not schedulable/);
  expect(notes([job('A', 9, { deadline: 8 })], 'edf', { until: 3 })).toMatch(/ends at 3.*deadline at 8/);
});

test('where nothing is proved, the report says how far it looked', () => {
  expect(notes([task('A', 1, 4), task('B', 1, 6)], 'lottery')).toBe(
    'No deadline is missed up to time 24. Nothing is proved beyond that.',
  );
});

test('a load is compared with 1 exactly', () => {
  const ninths = Array.from({ length: 9 }, () => task('A', 1, 9));
  expect(isOverloaded(ninths.map(taskOf), 1)).toBe(false);
  expect(isOverloaded([...ninths, task('B', 1, 1e12)].map(taskOf), 1)).toBe(true);
});

test('deadlocked jobs miss their deadlines, and a job that ends at its deadline meets it', () => {
  for (const until of [undefined, 8, 15, 30])
    expect(runWorkload(DEADLOCK, 'priority', { until }).misses.map(({ deadline }) => deadline)).toEqual([11, 20]);
  expect(notes([stepped('A', 'cpu 2 lock X unlock X', { deadline: 2 })], 'edf')).toBe('No deadline is missed.');
  expect(notes([stepped('A', 'cpu 2 lock X io 1 unlock X', { deadline: 2 })], 'edf')).toMatch(/deadline at 2/);
});

test('the iteration is written out, in the unit of the table', () => {
  const worked = (jobs, policy) => [...workedAnalysis(runWorkload(jobs, policy))].join('\n');
  expect(worked(SET_D, 'rm')).toMatch(/R1 = 5 \+ ⌈5\/7⌉×3 \+ ⌈5\/12⌉×3 = 11\n.*14\n.*17\n.*20\n.*20\n +R = 20 ≤ 20/);
  expect(worked([task('A', 0.5, 2), task('B', 1.25, 3)], 'rm')).toContain('R1 = 1.25 + ⌈1.25/2⌉×0.5 = 1.75');
  expect(worked([task('A', 26, 70), task('B', 62, 100, { deadline: 120 })], 'rm')).toContain('R = 118 ≤ 120');
  expect(worked([task('A', 2, 6, { deadline: 3 }), task('B', 2, 8, { deadline: 3 })], 'edf')).toContain(
    'h(3) = 1×2 + 1×2 = 4 > 3',
  );
  expect(worked(OFFSETS, 'rm')).toContain('failing it proves nothing');
});

test('every report carries the verdict, and a periodic one has a row for each task', () => {
  const run = runWorkload(SET_D, 'rm');
  expect(report(run)).toMatch(/\n\ntask .*\nA +7 +3 +7 +60 +3 +0\n.*\nC +20 +5 +20 +21 +20 +0\n/);
  expect(report(run)).toContain('--csv lists all 116 releases.');
  const [json] = JSON.parse([...jsonReport([run])].join('')).runs;
  expect(json.tasks.map(({ worstResponse }) => worstResponse)).toEqual([3, 6, 20]);
  expect(json.verdict).toMatchObject({ schedulable: true, proof: 'response times' });
  const both = ['rm', 'edf'].map((policy) => runWorkload(OFFSETS, policy));
  expect(report(...both)).toMatch(/rm +C misses its deadline at 37, after this run\n +edf +schedulable/);
  expect(svgChart(both)).toContain('schedulable under edf; not schedulable under rm');
  expect(svgChart(both.slice(0, 1))).toContain('C misses its deadline at 37');
});

test('a hyperperiod that is too long gets a short run and a verdict', () => {
  const tasks = Array.from({ length: 10 }, (_, index) => task(`T${index}`, 1, 20 + index));
  expect(report(runWorkload(tasks, 'rm'))).toMatch(/are schedulable.*too long to run, so the run ends at 58/s);
  expect(() => runWorkload(tasks, 'rm', { until: 5e6 })).toThrow(/limit of 1,000,000 releases/);
});

test('--explain works the test of a run that is too long to list', () => {
  const { out } = sandbox({ jobs: 'burst,period\n1,401\n2,409' }).run('pennos-sched', [
    'jobs',
    '--policy',
    'rm',
    '--explain',
  ]);
  expect(out).toMatch(/too long to list its decisions.*R = 3 ≤ 409.*So the tasks are schedulable/s);
});

test('the dashboard and the race say how far their run goes, and name a later miss', () => {
  const workload = workloadOf({ jobs: OFFSETS, warnings: [] });
  const alone = new TestDashboard({ policy: 'rm', workload }).step(29);
  expect(alone.screen).toContain('no deadline missed by 29. Verdict: C misses its deadline at 37.');
  const race = new TestDashboard({ policy: 'rm', workload }, { rivals: [demoSession({ policy: 'edf', workload })] });
  expect(race.step(29).screen).toMatch(
    /none missed by 29.*Under rm: C misses its deadline at 37. Under edf: schedulable/s,
  );
});

test('the dashboard counts deadlocked jobs as late', () => {
  const workload = workloadOf({ jobs: DEADLOCK, warnings: [] });
  expect(new TestDashboard({ policy: 'priority', workload }).step(5).screen).toContain('2 deadlines missed');
});
