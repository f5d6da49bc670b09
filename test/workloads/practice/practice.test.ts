import { createHash } from 'node:crypto';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseSpec } from '../../../src/sched/settings/spec.js';
import { mark } from '../../../src/workloads/marking/check.js';
import { runWithDecisions } from '../../../src/workloads/practice/decisions.js';
import { exercise } from '../../../src/workloads/practice/exercise.js';
import { explanation } from '../../../src/workloads/practice/explain.js';
import { segmentsOf } from '../../../src/workloads/schedule.js';
import { tableInText } from '../../../src/workloads/tables/read.js';
import { cases } from '../../support/cases.js';
import { anySetup, POLICY_NAMES } from '../../support/random-runs.js';
import { sandbox } from '../../support/sandbox.js';
import { anyJobs, runWorkload } from '../../support/workloads.js';

const problemOf = (text: string, setup = {}) => ({ text, spec: parseSpec(text), setup });
const TABLE = 'name,arrival,burst\nA,0,4\nB,2,3';
const sched = (...args: string[]) => sandbox({ jobs: TABLE }).run('pennos-sched', ['jobs', ...args]);

test("--check accepts a run's own schedule, and rejects it with any one tick changed", () => {
  const property = fc.property(
    anyJobs,
    fc.constantFrom(...POLICY_NAMES),
    anySetup,
    fc.nat(),
    fc.nat(),
    fc.boolean(),
    (jobs, policy, setup, where, by, asSpans) => {
      const rows = runWorkload(jobs, policy, { setup }).cpus;
      const spell = (row: Int16Array) =>
        asSpans
          ? [...segmentsOf(row)]
              .map(({ job, start, end }) => `${jobs[job]?.name ?? ['switch', 'idle'][job + 2]} ${start}-${end}`)
              .join(', ')
          : Array.from(row, (job) => (job < 0 ? '~.'[job + 2] : job)).join('');
      const marked = () => mark(rows.map(spell).join(' / '), { jobs, warnings: [] }, problemOf(policy, setup));
      expect(marked().isRight).toBe(true);
      const [row, tick] = [rows[by % rows.length], where % rows[0].length];
      row[tick] = ((row[tick] + 3 + (by % (jobs.length + 1))) % (jobs.length + 2)) - 2;
      expect(marked()).toMatchObject({
        isRight: false,
        lines: expect.arrayContaining([expect.stringMatching(`^Wrong at time ${tick}\\b`)]),
      });
    },
  );
  fc.assert(property, { numRuns: cases(200) });
});

test.each([
  'AAAABBB',
  'A A A A B B B',
  'A 0-4, B 4-7',
  'a: 0–4; b: 4–7',
  '0-4 A 4-7 B',
  'A(0-4) B(4-7) idle(7-9)',
  '0 A 4 B 7',
  '0 | A | 4 | B | 7',
])('%s is read', (answer) => {
  expect(mark(answer, tableInText(TABLE, 1), problemOf('fcfs')).isRight).toBe(true);
});

test('a wrong schedule exits 1 with the time, the reason and the convention; an unreadable one exits 2', () => {
  expect(sched('--policy', 'rr', '--check', 'AAAABBB')).toMatchObject({
    code: 1,
    out: 'Wrong at time 2: you have A, but it should be B.\nB is at the head of the queue, and gets a quantum of 2 time units.\nIt would be right with ties=preempted.\n',
  });
  expect(sched('--policy', 'fcfs', '--check', 'A 0-4, B 4-8').out).toContain('time 7: you have B, but the run is over');
  expect(sched('--policy', 'fcfs', '--check', 'A 0-4, C 4-7')).toMatchObject({
    code: 2,
    err: expect.stringContaining("no job 'C'"),
  });
});

test('subscripts may be typed as digits, and an order without times is marked as an order', () => {
  const marked = (answer: string) => mark(answer, tableInText('name,burst\nP₁,2\nP₂,3', 1), problemOf('fcfs'));
  expect(['P1 0-2, p2 2-5', 'P1 P1 P2 P2 P2', '11222'].map((answer) => marked(answer).isRight)).toEqual([
    true,
    true,
    true,
  ]);
  expect(marked('P1 P2')).toEqual({
    isRight: true,
    lines: ['Right: that is the order under fcfs.', 'No times were given, so only the order is marked.'],
  });
  expect(marked('P2 P1').lines[0]).toBe('Wrong order at time 0: you have P₂, but it should be P₁.');
  expect(marked('P1 P2 P2')).toMatchObject({
    isRight: false,
    lines: expect.arrayContaining([expect.stringContaining('The order is right')]),
  });
});

test('an answer that is marked under the default policy is told so', () => {
  expect(sched('--check', 'AAAABBB')).toMatchObject({ code: 1, err: expect.stringContaining('marked under pennos') });
});

test('--explain gives the candidates, the reason and the arithmetic', () => {
  const { out } = sched('--policy', 'srtf', '--explain');
  expect(out).toContain('Time 2: B arrives.\n  Candidates: A (2 left), B (3 left)\n  A keeps the CPU');
  expect(out).toContain('waiting = turnaround - burst\n  A  4 - 4 = 0\n  B  5 - 3 = 2\n  average: (0 + 2) / 2 = 1.00');
});

test.each([
  [
    'rr:quantum=4',
    'Time 7: B goes to the back of the queue.\n  Candidates: C (4 left), D (5 left), B (2 left)\n  C is at the head of the queue, and gets a quantum of 4 time units.',
  ],
  [
    'sjf',
    'Time 4: C arrives.\n  B keeps the CPU, as this policy never preempts. It has 5 time units left, and C has 4 left.',
  ],
  [
    'priority',
    'Time 6: D arrives.\n  Candidates: B (priority 1, 3 left), C (priority 1, 4 left), D (priority 0, 5 left)',
  ],
  ['mlfq:quantum=2', 'Time 2: A goes to the back of L1; B arrives.\n  Candidates: B (L0, 6 left), A (L1, 1 left)'],
])('the worked solution under %s speaks of the moment of each choice', (policy, lines) => {
  const table = tableInText('name,arrival,burst,priority\nA,0,3,1\nB,2,6,1\nC,4,4,1\nD,6,5,0', 1);
  const { run, decisions } = runWithDecisions(table, problemOf(policy));
  expect([...explanation(run, decisions)].join('\n')).toContain(lines);
});

test("a periodic task's next job is listed with all of its work", () => {
  const { decisions } = runWithDecisions(tableInText('name,period,burst\nA,4,2\nB,8,3', 1), problemOf('rm'));
  expect(decisions.find(({ tick }) => tick === 4)?.candidates).toEqual(['B (1 left)', 'A (2 left)']);
});

test('an exercise for srtf preempts, whatever the ties, and reads back without a warning', () => {
  for (let seed = 0; seed < 25; seed++) {
    const { jobs, warnings } = tableInText(exercise(seed, 3 + (seed % 5), problemOf('srtf')), 1);
    const { ticks } = runWorkload(jobs, 'srtf');
    expect([warnings, [...segmentsOf(ticks)].filter(({ job }) => job >= 0).length > jobs.length]).toEqual([[], true]);
    expect(runWorkload(jobs, 'srtf:ties=arrival').ticks).toEqual(ticks);
  }
});

test("rm gets no exercise whose answer would depend on the rows' order", () => {
  expect(() => exercise(1, 4, { ...problemOf('rm'), setup: { cpus: 2, queues: 'per-cpu' } })).toThrow(
    '--queues shared',
  );
});

test('a seed gives the exercise that it gave when it was released', () => {
  const all = POLICY_NAMES.filter((name) => !['lottery', 'mlq', 'ljf', 'lrtf'].includes(name)).flatMap((name) =>
    [4, 6].map((count) => exercise(count, count, problemOf(name))),
  );
  expect(all.flatMap((text) => tableInText(text, 1).warnings)).toEqual([]);
  expect(createHash('sha256').update(all.join('')).digest('hex').slice(0, 16)).toBe('f72cfd61e8987707');
});

test('a job that one CPU has taken is no candidate for the next', () => {
  const { decisions } = runWithDecisions(tableInText('name,burst\nA,1\nB,2', 1), {
    ...problemOf('fcfs'),
    setup: { cpus: 3 },
  });
  expect(decisions.slice(0, 3).map(({ candidates }) => candidates.join())).toEqual([
    'A (1 left),B (2 left)',
    'B (2 left)',
    '',
  ]);
});

test('no exercise is set on estimates, and the refusal says why', () => {
  expect(() => exercise(1, 4, problemOf('sjf:by=estimate'))).toThrow('nothing to estimate');
});

test('a candidate is listed with the priority that it has aged to', () => {
  const { decisions } = runWithDecisions(
    tableInText('name,burst,priority\nA,2,0\nB,1,2', 1),
    problemOf('priority:aging=2'),
  );
  expect(decisions[2]).toMatchObject({
    candidates: ['B (priority 1, 1 left)'],
    why: expect.stringContaining('It has aged to priority 1.'),
  });
});
