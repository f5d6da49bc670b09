import { expect, test } from 'vitest';
import { loadWorkload } from '../../src/host/input-files.js';
import { metricsOf } from '../../src/machine/process-times.js';
import { parseWorkload } from '../../src/workloads/parse.js';
import { runWorkload } from '../../src/workloads/run.js';
import { TestDashboard } from '../support/dashboard.js';
import { POLICY_NAMES } from '../support/random-runs.js';
import { SAVED_FORMS } from '../support/saved-forms.js';

const CLEAN = 'name,arrival,burst\nZoë,0,3\nB,2,1200\n';
const EXPECTED = [
  ['Zoë', 0, 3],
  ['B', 2, 1200],
];
const read = (text: string | Buffer) => parseWorkload(Buffer.from(text));
const jobsIn = (text: string | Buffer) => read(text).jobs.map(({ name, arrival, burst }) => [name, arrival, burst]);

test.each(SAVED_FORMS)('a workload reads the same with %s', (_, save) => {
  expect(jobsIn(save(CLEAN))).toEqual(EXPECTED);
});

test.each([
  ['semicolons and decimal commas', 'Process;Arrival Time;Burst (ms)\nZoë;0,0;3,0\nB;2;1200'],
  ['tabs, in another order', 'BT\tAT\tPID\n3\t0\tZoë\n1200\t2\tB'],
  [
    'a title, empty rows and spaces',
    'Homework 3, question 2,,\n,,\n name , arrival , burst \n Zoë , 0 , 3.0 \n,,\nB,2,"1,200"\n',
  ],
  ['a Markdown table', '| Job | Arrival | Burst |\n|---|---|---|\n| Zoë | 0 | 3 |\n| B | 2 | 1200 |'],
  ['a code fence around it', `\`\`\`csv\n${CLEAN}\n\`\`\`\n`],
  ['columns of spaces', 'name  arrival  burst\nZoë   0        3\nB     2     1200'],
  ['Windows-1252', Buffer.from(CLEAN, 'latin1')],
])('a workload reads the same with %s', (_, text) => {
  expect(jobsIn(text)).toEqual(EXPECTED);
});

test('only burst is required, and an unused column earns a warning', () => {
  expect(jobsIn('burst\n4\n5')).toEqual([
    ['A', 0, 4],
    ['B', 0, 5],
  ]);
  expect(read('burst,deadline\n4,9').warnings).toEqual(["line 1: the column 'deadline' is not used"]);
});

test.each([
  ['name,burst\nA,2.5', "line 2: burst '2.5' is fractional"],
  ['name,arrival,burst\n\nA,-1,2', "line 3: arrival '-1' is negative"],
  ['name,burst\nA,0', "line 2: burst '0' must be at least 1"],
  ['name,burst\nA,soon', "line 2: burst 'soon' is not a number"],
  ['name;burst\nA;1.200', 'could be thousands or a decimal'],
  ['name,burst\nA,1\nA,2', "line 3: duplicate name 'A', already used on line 2"],
  ['name,arrival\nA,1', 'line 1: the burst column is missing'],
  ['name,burst\nA,1,2', 'line 2: more cells than'],
  ['name,burst\n"A,1', 'line 2: a quote is not closed'],
  ['burst,io_every\n4,1', 'the io_time column is missing'],
  ['burst\n9000000\n9000000', 'line 3: the workload runs past the limit'],
  [`burst\n${'1\n'.repeat(10_001)}`, 'line 10002: more than the limit of 10,000 jobs'],
  ['', 'the file is empty'],
])('refusal %#', (text, message) => {
  expect(() => read(text)).toThrow(message);
});

test.each([...POLICY_NAMES, 'mlfq:boost=5'])(
  'the dashboard plays the same schedule under %s, with the same numbers',
  (policy) => {
    const { jobs } = loadWorkload('interactive');
    const run = runWorkload(jobs, policy);
    const app = new TestDashboard({ policy, workload: jobs }).step(run.ticks.length);
    const { processes, timeline } = app.view;
    expect(timeline.ran.slice(2).map((pid) => processes.find(pid)?.name)).toEqual(
      [...run.ticks].map((job) => jobs[job]?.name),
    );
    for (const { name, times } of processes.endedJobs)
      expect(run.jobs.find((job) => job.name === name)).toMatchObject(metricsOf(times, 0));
    expect(app.screen).toContain(`Workload done: average turnaround ${run.averages.turnaround.toFixed(2)}`);
  },
);
