import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { definePolicy } from '../../src/index.js';
import { withOwnPolicies } from '../../src/sched/loaded-policy.js';
import { POLICIES } from '../../src/sched/policies.js';
import { parseSpec } from '../../src/sched/settings/spec.js';
import { ALL, choosePolicies } from '../../src/workloads/choose-policies.js';
import { runWithDecisions } from '../../src/workloads/practice/decisions.js';
import { exercise } from '../../src/workloads/practice/exercise.js';
import { workloadOf } from '../../src/workloads/workload.js';
import { cases } from '../support/cases.js';
import { TestDashboard } from '../support/dashboard.js';
import { anyJobs, job, runWorkload } from '../support/workloads.js';

/** Jobs are `arrival:burst`, and then a number for each of the `columns`. */
const jobsOf = (text: string, ...columns: string[]) =>
  text.split(' ').map((each, index) => {
    const [arrival, burst, ...more] = each.split(':').map(Number);
    const fields = Object.fromEntries(more.map((value, at) => [columns[at], value]));
    return job(String.fromCharCode(65 + index), burst, { arrival, line: index + 2, ...fields });
  });
const chart = (policy: string, jobs, setup = {}) =>
  runWorkload(jobs, policy, { setup })
    .cpus.map((row) => Array.from(row, (index) => jobs[index]?.name ?? '.').join(''))
    .join(' ');
const choice = (text: string) => ({ text, spec: parseSpec(text) });
const decisionsOf = (policy: string, jobs, setup = {}) =>
  runWithDecisions({ jobs, warnings: [] }, { ...choice(policy), setup }).decisions;

describe('mlq', () => {
  test.each([
    ['a better queue preempts', 'rr2/fcfs', '0:3:2 1:1:1', 'ABAA'],
    ['a displaced job keeps its place and the rest of its quantum', 'fcfs/rr3', '0:4:2 0:2:2 2:1:1', 'AACABBA'],
    ['a displaced job in an sjf queue resumes ahead of a shorter one', 'fcfs/sjf', '0:4:2 1:1:2 2:1:1', 'AACAAB'],
    ['an sjf queue starts the shortest', 'fcfs/sjf', '0:3:2 0:2:2 0:1:1', 'CBBAAA'],
    ['an arrival queues ahead of a job whose quantum ends just then', 'rr2', '0:3:1 2:1:1', 'AABA'],
    ['queues count from 1', 'rr1/fcfs', '0:2:1 0:2:1', 'ABAB'],
    ['queues count from 0 if any job has 0', 'rr1/fcfs', '0:2:1 0:2:1 0:1:0', 'CAABB'],
    ["a quantum is in the table's unit", 'rr0.5', '0:1:1 0:1:1', 'ABAB'],
  ])('%s', (_, levels, jobs, expected) => {
    expect(chart(`mlq:levels=${levels}`, jobsOf(jobs, 'queue'))).toBe(expected);
  });

  test('the priority picks the queue, unless there is a queue column', () => {
    expect(chart('mlq', jobsOf('0:1:2 0:1:1', 'priority'))).toBe('BA');
    expect(chart('mlq', jobsOf('0:1:2:1 0:1:1:2', 'priority', 'queue'))).toBe('AB');
  });

  test('where the largest priority is the highest, it picks the best queue', () => {
    const { run } = runWithDecisions(
      { jobs: jobsOf('0:1:4 0:1:5', 'priority'), best: 'high', warnings: [] },
      choice('mlq'),
    );
    expect([...run.cpus[0]]).toEqual([1, 0]);
  });

  test('on several CPUs the runner of the worst queue is preempted', () => {
    expect(chart('mlq', jobsOf('0:3:2 0:3:1 1:1:1', 'queue'), { cpus: 2 })).toBe('BBB. ACAA');
  });

  test('with one level it is that policy', () => {
    const property = fc.property(anyJobs, fc.constantFrom(1, 2), fc.nat(1), (jobs, cpus, switchCost) => {
      for (const [level, policy] of Object.entries({ rr2: 'rr', fcfs: 'fcfs', sjf: 'sjf' }))
        expect(chart(`mlq:levels=${level}`, jobs, { cpus, switchCost })).toBe(
          chart(policy, jobs, { cpus, switchCost }),
        );
    });
    fc.assert(property, { seed: 1, numRuns: cases(40) });
  });

  test('a table with more queues than levels is refused, and all says why it is left out', () => {
    const table = { jobs: jobsOf('0:1:1 0:1:3', 'queue'), warnings: [] };
    const why = 'line 3: B is in queue 3, which takes 3 queues, and mlq:levels=rr2/fcfs has 2';
    const notes: string[] = [];
    const choose = (wanted) => choosePolicies(table, [wanted], POLICIES, (note) => notes.push(note));
    expect(() => choose(choice('mlq'))).toThrow(`${why}; add a level`);
    expect(choose(ALL).map(({ text }) => text)).not.toContain('mlq');
    expect(choose(choice('mlq:levels=rr2/sjf/fcfs'))).toHaveLength(1);
    expect(notes).toEqual([`mlq is left out: ${why}`]);
  });

  test.each(['', 'rr0', 'rr2//fcfs', 'srtf', '3'])('levels=%s is refused', (levels) => {
    expect(() => parseSpec(`mlq:levels=${levels}`)).toThrow('as in rr2/rr4/fcfs');
  });

  test('a job that starts in an sjf queue is not said to go to the back', () => {
    const news = decisionsOf('mlq:levels=sjf', jobsOf('0:2 0:3')).flatMap((each) => each.changes);
    expect(news).toEqual(['A arrives', 'B arrives', 'A is complete']);
  });

  test('the pane names each queue and its rule', () => {
    const workload = workloadOf({ jobs: jobsOf('0:5:2 1:5:1', 'queue'), warnings: [] });
    expect(new TestDashboard({ policy: 'mlq', workload }).step(2).screen).toMatch(
      /Q1 rr +▶B \(1\)[\s\S]*Q2 fcfs +A \(4\)/,
    );
  });

  test('in the shell, task --queue picks the queue', () => {
    const app = new TestDashboard({ policy: 'mlq' }).sh('task low cpu 99 &').sh('task top cpu 99 --queue 0 &').step(5);
    expect(app.screen).toMatch(/Q0 rr +▶\S* ?top[\s\S]*Q1 fcfs .*low/);
  });
});

test.each([
  ['ljf starts the most work, and never preempts', 'ljf', '0:2 1:3 1:4', 'AACCCCBBB'],
  ['lrtf chooses anew in every tick', 'lrtf', '0:2 1:3', 'ABBAB'],
  ['under lrtf the first arrival wins a tie, even against the runner', 'lrtf', '1:3 0:2', 'BAABA'],
  ["under lrtf the table's order comes next", 'lrtf', '0:2 0:2', 'ABAB'],
])('%s', (_, policy, jobs, expected) => expect(chart(policy, jobsOf(jobs))).toBe(expected));

test('under lrtf a job that is still among the longest keeps its CPU', () => {
  expect(chart('lrtf', jobsOf('0:2 1:3'), { cpus: 2 })).toBe('AA.. .BBB');
});

test.each(['edf', 'rm:by=deadline'])('%s with preempt=no lets the runner finish', (policy) => {
  const jobs = jobsOf('0:3:9 1:1:2', 'deadline');
  expect(chart(policy, jobs)).toBe('ABAA');
  expect(chart(`${policy}${policy.includes(':') ? ',' : ':'}preempt=no`, jobs)).toBe('AAAB');
});

test('the new settings are spelled out only when they are given', () => {
  const texts = ['edf', 'rm', 'eevdf', 'edf:preempt=no'].map((text) => parseSpec(text).text);
  expect(texts).toEqual(['edf', 'rm:by=period', 'eevdf:slice=3', 'edf:preempt=no']);
});

describe('eevdf:choose=slice', () => {
  test.each([
    ['the chosen job runs for its slice', '0:6:3 0:6:3', 'AAABBBAAABBB'],
    ['a job may have its own slice', '0:4:4 0:4:2', 'BBAAAABB'],
    ['a newcomer with a shorter slice preempts', '0:4:4 1:1:1', 'ABAAA'],
    ['a newcomer with as long a slice waits', '0:4:4 1:1:4', 'AAAAB'],
    ['a newcomer that is not the one to choose waits, and has no second chance', '0:6:6 4:2:3', 'AAAAAABB'],
  ])('%s', (_, jobs, expected) => expect(chart('eevdf:choose=slice', jobsOf(jobs, 'slice'))).toBe(expected));

  test('a newcomer that came during a switch preempts after the first tick', () => {
    const jobs = jobsOf('0:4:4 1:1:1', 'slice');
    expect(chart('eevdf:choose=slice', jobs, { switchCost: 2, firstSwitch: 'yes' })).toBe('..A..B..AAA');
  });

  test('with slices of one tick it is the default', () => {
    const property = fc.property(anyJobs, (jobs) => {
      expect(chart('eevdf:slice=1,choose=slice', jobs)).toBe(chart('eevdf:slice=1', jobs));
    });
    fc.assert(property, { seed: 1, numRuns: cases(40) });
  });

  test('without it the slices are not used, and the user is told', () => {
    const jobs = jobsOf('0:4:4 0:4:2', 'slice');
    const notes: string[] = [];
    choosePolicies({ jobs, warnings: [] }, [choice('eevdf')], POLICIES, (note) => notes.push(note));
    expect(chart('eevdf', jobs)).toBe(chart('eevdf', jobsOf('0:4 0:4')));
    expect(notes).toEqual(["eevdf takes the table's slices only with choose=slice"]);
  });
});

test.each([
  [
    0,
    'ljf',
    jobsOf('0:2 0:5'),
    'B has the most work left: it has 5 time units left, and the next best, A, has 2 left.',
  ],
  [1, 'lrtf', jobsOf('0:2 0:3'), 'A ties with B, but comes first in the table.'],
  [1, 'lrtf', jobsOf('0:3 1:2'), 'A keeps the CPU: it has 2 time units left. A ties with B, but arrived first.'],
  [1, 'mlq', jobsOf('0:3:2 1:1:1', 'queue'), 'B preempts A: B is in Q1, above A in Q2.'],
  [2, 'mlq', jobsOf('0:3:2 1:1:1', 'queue'), 'A has kept its place in Q2'],
  [1, 'edf:preempt=no', jobsOf('0:3:9 1:1:2', 'deadline'), 'A keeps the CPU, as this policy never preempts.'],
  [1, 'eevdf:choose=slice', jobsOf('0:4:4 1:1:1', 'slice'), 'and a shorter slice, 1 against 4.'],
  [
    1,
    'eevdf:choose=slice',
    jobsOf('0:4 0:4'),
    'until its slice ends at its deadline, and has 2 time units of it left.',
  ],
])('the reason in tick %i under %s', (tick, policy, jobs, sentence) => {
  expect(decisionsOf(policy, jobs)[tick].why).toContain(sentence);
});

test.each([
  ['ljf', 'name,arrival,burst\n'],
  ['mlq', 'name,arrival,burst,queue\n'],
  ['lrtf', '# Among equals, whoever arrived first goes first.'],
  ['edf:preempt=no', 'under edf:preempt=no'],
  ['rm:preempt=no', 'name,period,burst\n'],
  ['eevdf:choose=slice', 'name,arrival,burst,tickets\n'],
])('there is an exercise for %s', (policy, text) => expect(exercise(1, 4, choice(policy))).toContain(text));

test('a loaded policy keeps its name, and its place ahead of the newest built-in ones', () => {
  const own = definePolicy({ summary: 'mine', pick: (ready) => ready[0] });
  const policies = withOwnPolicies({ ljf: own, other: own });
  expect(policies.slice(-5).map(({ name }) => name)).toEqual(['rm', 'ljf', 'other', 'mlq', 'lrtf']);
  expect(parseSpec('ljf', policies).type.summary).toBe('mine');
});
