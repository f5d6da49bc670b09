import fc from 'fast-check';
import { expect, test } from 'vitest';
import { PROTOCOLS } from '../../../src/abi/locks.js';
import { parseSteps, timeIn } from '../../../src/abi/steps.js';
import { parseSpec } from '../../../src/sched/settings/spec.js';
import { runWithDecisions } from '../../../src/workloads/practice/decisions.js';
import { workloadOf } from '../../../src/workloads/workload.js';
import { cases } from '../../support/cases.js';
import { TestDashboard } from '../../support/dashboard.js';
import { job, runWorkload } from '../../support/workloads.js';

function stepping(name: string, text: string, more: object) {
  const steps = parseSteps(text.split(' '), Number);
  return job(name, timeIn(steps, 'cpu'), { steps, ...more });
}
const chart = (policy: string, jobs, locks, until?: number) =>
  Array.from(runWorkload(jobs, policy, { setup: { locks }, until }).ticks, (at) => jobs[at]?.name ?? '.').join('');

/** L holds what H wants, and M needs no lock. Their priorities run the other way, and must not count. */
const inversion = (time: 'deadline' | 'period') => [
  stepping('L', 'lock R cpu 3 unlock R', { arrival: 0, priority: 0, [time]: 30 }),
  stepping('H', 'cpu 1 lock R cpu 1 unlock R', { arrival: 1, priority: 2, [time]: 10 }),
  stepping('M', 'cpu 2', { arrival: 2, priority: 1, [time]: 20 }),
];

test.each([
  ['edf', 'deadline'],
  ['rm', 'period'],
  ['rm:by=deadline', 'deadline'],
] as const)('under %s, inheritance and ceilings lend the %s', (policy, time) => {
  const charts = PROTOCOLS.map((locks) => chart(policy, inversion(time), locks, 7));
  expect(charts).toEqual(['LHMMLLH', 'LHLLHMM', 'LLLHHMM']);
});

test.each(['edf', 'rm'])('under %s a lock goes to the most urgent waiter', (policy) => {
  const jobs = [40, 30, 10].map((period, at) => stepping('ABC'[at], 'lock R cpu 3 unlock R', { arrival: at, period }));
  expect(chart(policy, jobs, 'plain', 9)).toBe('AAACCCBBB');
});

test("under edf a ceiling follows a periodic task's next deadline", () => {
  const jobs = [
    stepping('P', 'lock R cpu 1 unlock R', { period: 10 }),
    stepping('L', 'lock R cpu 3 unlock R', { deadline: 50 }),
    stepping('M', 'cpu 1', { arrival: 2, deadline: 13 }),
  ];
  expect(chart('edf', jobs, 'ceiling', 5)).toBe('PLMLL');
});

test('edf and rm treat locks as priority does with priorities in the same order', () => {
  const STEPS = [
    'cpu 3',
    'lock X cpu 3 unlock X cpu 1',
    'cpu 1 lock Y cpu 2 unlock Y',
    'lock X cpu 2 lock Y cpu 1 unlock Y unlock X',
    'lock Y cpu 2 lock X cpu 1 unlock X cpu 1 unlock Y',
  ];
  const anyRows = fc.uniqueArray(fc.tuple(fc.nat(9), fc.nat(6), fc.constantFrom(...STEPS)), {
    selector: ([priority]) => priority,
    minLength: 3,
    maxLength: 5,
  });
  const property = fc.property(anyRows, fc.constantFrom(...PROTOCOLS), (rows, locks) => {
    const jobs = rows.map(([rank, arrival, steps], at) =>
      stepping('ABCDE'[at], steps, { arrival, priority: rank, deadline: 100 + 10 * rank }),
    );
    const unranked = jobs.map((each) => ({ ...each, priority: 1 }));
    for (const policy of ['edf', 'rm:by=deadline'])
      expect(chart(policy, unranked, locks)).toBe(chart('priority', jobs, locks));
  });
  fc.assert(property, { seed: 1, numRuns: cases(150) });
});

test('the worked solution says what is lent', () => {
  const conditions = { text: 'rm', spec: parseSpec('rm'), setup: { locks: 'inherit' }, until: 7 } as const;
  const { decisions } = runWithDecisions({ jobs: inversion('period'), warnings: [] }, conditions);
  expect(decisions[2].changes).toContain('L is lent period 10');
  expect(decisions[2].why).toContain('it has been lent a period of 10 time units');
  expect(decisions[4].changes).toContain('L goes back to its own period');
});

const open = (locks) =>
  new TestDashboard({
    policy: 'edf',
    setup: { locks },
    workload: workloadOf({ jobs: inversion('deadline'), warnings: [] }),
  }).step(3);

test('the screen names an inversion of deadlines, and what is lent against it', () => {
  expect(open('plain').screen).toContain('Priority inversion: H waits for R, held by L, while M runs.');
  const { screen } = open('inherit');
  expect(screen).toContain('Priority inheritance: L has deadline 11 while H waits for R.');
  expect(screen).toContain('L (lent 11)');
  expect(screen).not.toContain('in vain');
});

test('a change of policy takes back what the old one lent', () => {
  const app = new TestDashboard({ policy: 'edf', setup: { locks: 'inherit' } })
    .sh('task L lock R cpu 900 unlock R --period 2000 &')
    .step(3)
    .sh('task H lock R cpu 1 unlock R --period 1000 &')
    .step(3);
  expect(app.screen).toMatch(/has deadline 10\d\d while/);
  expect(app.sh('sched rm').step(3).screen).toContain('(lent 1000)');
  expect(app.sh('sched srtf').step(3).screen).not.toContain('(lent');
});
