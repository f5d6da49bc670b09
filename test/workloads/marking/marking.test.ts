import fc from 'fast-check';
import { expect, test } from 'vitest';
import { barScale, boxesOf, wrapBar } from '../../../src/charts/bar.js';
import { barLines } from '../../../src/charts/cells/bar-rows.js';
import { drawRun } from '../../../src/charts/cells/report.js';
import { parseSpec } from '../../../src/sched/settings/spec.js';
import { chartsOf } from '../../../src/workloads/chart.js';
import { AnswerError } from '../../../src/workloads/marking/answer-error.js';
import { mark } from '../../../src/workloads/marking/check.js';
import { cases } from '../../support/cases.js';
import { sandbox } from '../../support/sandbox.js';
import { anyJobs, job, runWorkload } from '../../support/workloads.js';

const marked = (answer, jobs, text = 'sjf', setup = {}, unit = undefined) =>
  mark(answer, { jobs, unit, warnings: [] }, { text, spec: parseSpec(text), setup });
const THREE = [job('P1', 4), job('P2', 6, { arrival: 1 }), job('P3', 2, { arrival: 2 })];
const HALVES = [job('P1', 1.5), job('P2', 2.5)];
const GAP = [job('A', 1), job('B', 1, { arrival: 2 })];
const RIGHT = { isRight: true, lines: [expect.stringContaining('that is the schedule')] };

test.each([
  '| P1 | P3 | P2 |\n0    4    6    12',
  '0    4    6    12\n| P1 | P3 | P2 |',
  '+----+----+----+\r\n| P1 | P3 | P2 |\r\n+----+----+----+\r\n0    4    6    12',
  'Gantt chart:\n┌──┬──┬──┐\n│P1│P3│P2│\n└──┴──┴──┘\n0  4  6  12 ms',
  '|--P1--|--P3--|__P2__|\n0------4------6------12',
  '| P1 | P3 |\n0 4 6\n\n| P2 |\n6 12',
  '[P1][P3][P2]\n0,4,6,12',
  '| 1 | 3 | 2 |\n0 4 6 12',
  '| P1 | P3 | P2 |\n|---|---|---|\n| 0-4 | 4-6 | 6-12 |',
  'Time 0 1 2 3 4 5 6 7 8 9 10 11\nJob P1 P1 P1 P1 P3 P3 P2 P2 P2 P2 P2 P2',
  '│Bar  │P1│P3│ P2 │   │\n│     0  4  6    12  │',
  'P1(0–4) → P3(4–6) → P2(6–12)',
  'SJF: P1 0ms-4ms, P3 4 ms - 6 ms, P2 6-12 ms.',
  'P1 runs from 0 to 4, then P3 from 4 to 6 and then P2 from 6 until 12.',
  '1. P1: 0-4\n2. P3: 4-6\n3. P2: 6-12',
  '- P1 - 0-4\n- P3 - 4-6\n- P2 - 6-12',
  '0-4 -> P1\n4-6 -> P3\n6-12 -> P2',
  '0-4 - P1\n4-6 - P3\n6-12 - P2',
  "[('P1', 0, 4), ('P3', 4, 6), ('P2', 6, 12)]",
  'Process,Start (ms),End (ms)\nP1,0,4\nP3,4,6\nP2,6,12',
  '0 --P1--> 4 --P3--> 6 --P2--> 12',
  '0 P1 4, 4 P3 6, 6 P2 12',
  '$P_1$ 0-4, **P3** 4-6, P_{2} 6-12',
  '1 0-4,3 4-6,2 6-12',
  '```text\n\x1b[1;7m│P1\x1b[0m│P3│P2│\n0  4  6  12\n```',
  'sep=;\nP1;0;4\nP3;4;6\nP2;6;12',
  'PID Start End\n1 0 4\n3 4 6\n2 6 12',
  't=0~4 P1; t=4..6 P3; t=6-12 P2',
  'P1 1 1 1 P3 3 P2 2 2 2 2 2',
  '1,1,1,1,3,3,2,2,2,2,2,2',
  'P1P1P1P1P3P3P2P2P2P2P2P2',
])('%j is right, and wrong with two names swapped', (answer) => {
  expect(marked(answer, THREE)).toEqual(RIGHT);
  expect(marked(answer, [THREE[0], { ...THREE[1], name: 'P3' }, { ...THREE[2], name: 'P2' }]).lines[0]).toMatch(
    /^Wrong at time 4:/,
  );
});

test.each([
  ['P1 0-1,5, P2 1,5-4', HALVES],
  ['0 P1 1,5 P2 4', HALVES],
  ['|P1|P2|\n0 1,5 4,0', HALVES],
  ['P1;0;1,5\nP2;1,5;4', HALVES],
  ['| A |   | B |\n0 1 2 3', GAP],
  ['| A | - | B |\n0 1 2 3', GAP],
  ['A 0-1, - 1-2, B 2-3', GAP],
  ['A-B', GAP],
  ['0|A|1|-|2|B|3', GAP],
  ['1--2', [job('P1', 1), job('P2', 1, { arrival: 3 })]],
  ['P1 P1\n2 2', [job('P1', 2), job('P2', 2)], 'fcfs', { cpus: 2 }],
  ['CPU 0-1 / IO 0-1', [job('CPU', 1), job('IO', 1)], 'fcfs', { cpus: 2 }],
  ['A: 0-2, 4-5\nB: 2-4', [job('A', 3), job('B', 2)], 'rr'],
  ['P1 0-4, CS 4-5, P3 5-7, context switch 7-8, P2 8-14', THREE, 'sjf', { switchCost: 1 }],
  ['CS 0-1, to 1-3', [job('CS', 1), job('to', 2)]],
  ['CS', [job('C', 1), job('S', 1)]],
  ['CPU 2: P2 0-2.5\nCPU 1: P1 0-1.5', HALVES, 'fcfs', { cpus: 2 }],
  ['      0  1.5\nCPU0 |P1|\n      0  2.5\nCPU1 |P2|', HALVES, 'fcfs', { cpus: 2 }],
  ['|P1|\n0 1.5\n|P2|\n0 2.5', HALVES, 'fcfs', { cpus: 2 }],
  ['A.B\n---', GAP, 'fcfs', { cpus: 2 }],
])('%j is right', (answer, jobs, policy = 'sjf', setup = {}) => {
  expect(marked(answer, jobs, policy, setup)).toEqual(RIGHT);
});

test.each([
  'P1 -> P3 -> P2',
  'P1, P3, P2.',
  '| P1 | P3 | P2 |',
  'P1-P3-P2',
  '1 > 3 > 2',
  '- P1\n- P3\n- P2',
  'Order: 132',
])('%j is marked as an order', (answer) => {
  expect(marked(answer, THREE).lines[0]).toContain('Right: that is the order');
  expect(marked(answer, THREE, 'fcfs').lines).toMatchObject({
    0: 'Wrong order at time 4: you have P3, but it should be P2.',
    2: 'It would be right with --policy sjf.',
  });
});

test.each(['P1 -> P3', 'P1 -> P3 -> P2 -> P1', 'P1 -> idle -> P3 -> P2', 'P1 -> CS -> P3 -> P2'])(
  'the order %j is wrong',
  (answer) => expect(marked(answer, THREE).isRight).toBe(false),
);

test.each([
  ['| P1 | P3 | P2 |\n4 6 12', 'needs 4 times'],
  ['| P1 | P3 | P2 |\n0 6 4 12', '6-4 does not end'],
  ['P1(4) P3(2) P2(6)', 'its start, its end or its length'],
  ['P1 1 P3 2 P2 3', 'its start, its end or its length'],
  ['P1 0-4, P3 4-6, P2', "'P2' has no times"],
  ['P1 0-4, 4-6, P2 6-12', '4-6 has no job'],
  ['P1 0-4, P3 4-6, P2 6-12 or so', "no job 'or'"],
  ['P1 0-4, P3 4-6, P2 6-12, 13', "'13' is not a job with"],
  ['P1 -1-4, P3 4-6, P2 6-12', 'negative'],
  ['P1 0-4 s, P3 4-6 s, P2 6-12 s', 'the table is in ms'],
  ['P1 0-1,000', "'000'"],
  ['0 P1 2,2 P3 6', 'decimal sign'],
  ['P2 <- P3 <- P1', "no job '<'"],
  ['P1 P3 P2 H', "no job 'H'"],
  ['P1 0-4 / P3 4-6', 'only one'],
  ['CPU 0: P1 0-4\nCPU 1: P2 1-7', '--cpus 1'],
  ['Gantt chart:', 'empty'],
])('%j is refused', (answer, cause) => {
  const markIt = () => marked(answer, THREE, 'sjf', {}, 'ms');
  expect(markIt).toThrow(AnswerError);
  expect(markIt).toThrow(cause);
});

test.each([
  ['P1 0-4, P2 4-10, P3 10-12', 'sjf', '--policy fcfs'],
  ['P1 0-4, P2 4-10, P3 10-12', 'rr:quantum=1', '--policy fcfs'],
  ['0 P1 3 P2 6 P3 8 P1 9 P2 12', 'rr:quantum=1', 'quantum=3'],
  ['0 P1 3 P2 6 P3 8 P1 9 P2 12', 'sjf', '--policy rr:quantum=3'],
])('%j under %s is explained by %s', (answer, policy, change) => {
  expect(marked(answer, THREE, policy).lines.at(-1)).toBe(`It would be right with ${change}.`);
});

const NAMES = [
  [
    'Compiler of long things',
    'Compiler of long words',
    'Compositor',
    'Process 12',
    'Process 1',
    'I/O',
    '編集',
    'a-b',
    'x.y',
  ],
  ['1', '2', '3', '0', '10', '12', '4', '5', '6'],
  ['CPU', 'Bar', 'CS', 'ms', 'to', 'CPU 1', 'rr', 'start', 't'],
];
const asText = (line) => line.map(({ text }) => text).join('');

/** The bar as the report prints it, or with the short names of the dashboard. */
function printedBar(run, width, isShort) {
  const [chart] = chartsOf([run]);
  if (!isShort) return drawRun(chart, width).map(asText).join('\n').split('\n\n')[0];
  return chart.cpus
    .flatMap((_, cpu) => {
      const boxes = boxesOf(chart, cpu, 1000, 4);
      const label = chart.cpus.length > 1 ? `CPU ${cpu}` : 'Bar';
      return wrapBar(boxes, barScale([boxes], width, run.ticksAUnit), width, run.ticksAUnit)
        .flatMap(barLines)
        .map((line, at) => `│${(at === 0 ? label : '').padEnd(7)}${asText(line).padEnd(width)}│`);
    })
    .join('\n');
}

test('our own bar is marked right, and wrong at the tick that is changed in it', () => {
  const property = fc.property(
    anyJobs,
    fc.record({
      names: fc.constantFrom(...NAMES),
      policy: fc.constantFrom('fcfs', 'srtf', 'rr', 'rr:quantum=1.5'),
      setup: fc.record({ cpus: fc.integer({ min: 1, max: 3 }), switchCost: fc.nat(1) }),
      width: fc.integer({ min: 40, max: 120 }),
      isShort: fc.boolean(),
      where: fc.nat(),
      by: fc.nat(),
    }),
    (some, { names, policy, setup, width, isShort, where, by }) => {
      const jobs = some.map((each, at) => ({ ...each, name: names[at] }));
      const run = runWorkload(jobs, policy, { setup });
      expect(marked(printedBar(run, width, isShort), jobs, policy, setup)).toEqual(RIGHT);
      const [row, tick] = [run.cpus[by % setup.cpus], where % run.ticks.length];
      row[tick] = ((row[tick] + 3 + (by % (jobs.length + 1))) % (jobs.length + 2)) - 2;
      const { isRight, lines } = marked(printedBar(run, width, isShort), jobs, policy, setup);
      expect([isRight, /^Wrong at time ([\d.]+)/.exec(lines[0])?.[1]]).toEqual([false, `${tick / run.ticksAUnit}`]);
    },
  );
  fc.assert(property, { seed: 20, numRuns: cases(30) });
});

test('an answer may be in a file, but a file never hides a schedule of its name', () => {
  const { run } = sandbox({
    jobs: 'name,arrival,burst\nA,0,2\nB,0,1',
    'answer.txt': Buffer.from('\ufeff│ A │ B │\r\n0   2   3\r\n', 'utf16le'),
    AAB: 'B 0-1, A 1-3',
  });
  const check = (answer, input = '') => run('pennos-sched', ['jobs', '--policy', 'fcfs', '--check', answer], input);
  expect(check('answer.txt')).toMatchObject({ code: 0, err: '' });
  expect(check('AAB')).toMatchObject({ code: 0, err: expect.stringContaining('to mark the file') });
  expect(check('-', 'B 0-1, A 1-3').code).toBe(1);
  expect(check('lost.txt')).toMatchObject({ code: 2, err: expect.stringContaining('lost.txt: no such file') });
});
