import fc from 'fast-check';
import { expect, test } from 'vitest';
import { metricsOf } from '../../../src/machine/process-times.js';
import { exampleTable } from '../../../src/workloads/named-table.js';
import { parseColumns } from '../../../src/workloads/tables/headings.js';
import { tableInBytes } from '../../../src/workloads/tables/read.js';
import { WorkloadError, workloadOf } from '../../../src/workloads/workload.js';
import { cases } from '../../support/cases.js';
import { TestDashboard } from '../../support/dashboard.js';
import { POLICY_NAMES } from '../../support/random-runs.js';
import { SAVED_FORMS } from '../../support/saved-forms.js';
import { runWorkload } from '../../support/workloads.js';

const CLEAN = 'name,arrival,burst\nZoë,0,3\nB,2,1200\n';
const EXPECTED = [
  ['Zoë', 0, 3],
  ['B', 2, 1200],
];
const read = (text: string | Buffer) => tableInBytes(Buffer.from(text));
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
  ['headings of several words', 'Process ID Arrival Time Burst Time Waiting Time\nZoë 0 3 0\nB 2 1200 1'],
  [
    'an empty cell among blanks',
    'Process   Arrival   Burst   Owner\nZoë                 3       x\nB         2         1200    y',
  ],
  ['a row of units, and one of averages', 'name,arrival,burst\n,ms,ms\nZoë,0,3\nB,2,1200\nAverage waiting time,,1'],
  ['a heading on two lines', 'Job,"Arrival\nTime",Burst\n,,time\nZoë,0,3\nB,2,1200'],
  ['headings merged over two lines', 'Process,Time (ms),\n,Arrival,Burst\nZoë,0,3\nB,2,1200'],
  ['one heading on a second line', 'Process,Arrival,CPU\n,,Burst\nZoë,0,3\nB,2,1200'],
  [
    'wrapped headings among blanks',
    'Process  Arrival  CPU\n         Time     Burst\nZoë      0        3\nB        2        1200',
  ],
  ['merged headings whose units differ', 'Job,Arrival (ms),Time (s)\n,,Burst\nZoë,0,0.003\nB,2,1.2'],
  ['a sentence of blanks above', 'Every job has its arrival and its burst\nJob Arrival Burst\nZoë 0 3\nB 2 1200'],
  ['a title of two cells', 'Job,Homework\nname,arrival,burst\nZoë,0,3\nB,2,1200'],
  [
    "LaTeX's multirow",
    '\\begin{tabular}{ccccc}\n\\multirow{2}{*}{Process} & \\multirow{2}*{Arrival} & \\multicolumn{3}{c}{Burst time} \\\\\n & & CPU & I/O & CPU \\\\\nZoë & 0 & 2 & 5 & 1 \\\\\nB & 2 & 1100 & 4 & 100\n\\end{tabular}',
  ],
  ['units that differ', 'Job,Arrival (ms),Burst (s)\nZoë,0,0.003\nB,2,1.2'],
  ['a unit cut short', 'Job,Arrival (millisec),Burst (s)\nZoë,0,0.003\nB,2,1.2'],
  ['a unit copied out of LaTeX', 'Job,Arrival ($\\mu s$),Burst (ms)\nZoë,0,0.003\nB,2,1.2'],
  ['days and hours', 'Job,Arrival (hours),Burst (days)\nZoë,0,0.125\nB,2,50'],
  [
    "LaTeX's own units",
    '\\begin{tabular}{lrr}\nJob & Arrival (\\si{\\milli\\second}) & Burst (\\si{\\second}) \\\\ Zoë & 0 & 0.003 \\\\ B & 2 & 1.2\\end{tabular}',
  ],
  ['units in the cells', 'Job Arrival Burst\nZoë 0 3 ms\nB 2 ms 1.2 s'],
  ['the jobs in columns', ',Zoë,B\nArrival,0,2\nBurst,3,1200'],
  ['the jobs in columns of blanks', 'Exercise\nProcess name Zoë B\nArrival time 0 2\nCPU time 3 1200'],
  [
    'a drawn box',
    '┌─────┬────┬──────┐\n│ Job │ AT │ BT │\n├─────┼────┼──────┤\n│ Zoë │ 0 │ 3 │\n│ B │ 2 │ 1200 │\n└─────┴────┴──────┘',
  ],
  ['a last row that sums the bursts', `${CLEAN},,1203`],
  ['a last row with a sigma', `${CLEAN}Σ,,1203`],
  ['columns of percentages', 'Job,Arrival,Execution time,I/O (%),CPU (%)\nZoë,0,3,20,80\nB,2,1200,10,90'],
  ['a title with a stray quote', '"Homework\nname,arrival,burst\nZoë,0,3\nB,2,1200'],
  [
    'LaTeX',
    '\\begin{tabular}{|l|p{2cm}|r|} \\hline % jobs\n\\textbf{Job} & Arrival & \\makecell{Burst\\\\time} \\\\ \\hline\nZoë & $0$ & 3 \\\\[2pt]\nB & 2 & 1\\,200\n\\end{tabular}',
  ],
  ['JSON', '{"jobs": [{"id": "Zoë", "burst_time": 3}, {"id": "B", "arrivalTime": 2, "burst_time": 1200}]}'],
  ['Windows-1252', Buffer.from(CLEAN, 'latin1')],
])('a workload reads the same with %s', (_, text) => {
  expect(jobsIn(text)).toEqual(EXPECTED);
});

test('only burst is required, and an unused column earns a warning', () => {
  expect(jobsIn('burst\n4\n5')).toEqual([
    ['A', 0, 4],
    ['B', 0, 5],
  ]);
  expect(read('name,,burst\nA,9,4').warnings.join()).toContain('column 2 has no heading and is not used');
  expect(read('burst,memory\n4,9').warnings).toEqual([
    "line 1: the column 'memory' is not used; --columns can say what it is",
  ]);
});

test.each([
  ['name,burst\nA,2.0005', "line 2: burst '2.0005' has more than three decimals"],
  ['name,arrival,burst\n\nA,-1,2', "line 3: arrival '-1' is negative"],
  ['name,burst\nA,0', "line 2: burst '0' must be above 0"],
  ['name,burst\nA,soon', "line 2: burst 'soon' is not a number"],
  ['name;burst\nA;1.200', 'could be thousands or a decimal'],
  ['name,burst\nA,1\nA,2', "line 3: duplicate name 'A', already used on line 2"],
  ['name,arrival\nA,1', "line 1: no heading among 'name' (name), 'arrival' (arrival) is known as the burst"],
  ['name,burst\nA,1,2', 'line 2: more cells than'],
  ['name,burst\n"A,1', 'line 2: a quote is not closed'],
  ['burst,io_every\n4,1', 'io_every needs an io_time column'],
  ['burst\n9000000\n9000000', 'line 3: the workload runs past the limit'],
  [`burst\n${'1\n'.repeat(10_001)}`, 'more than the limit of 10,000 jobs'],
  ['', 'the file is empty'],
  ['A,0,3\nB,1,2', /no header.*--columns/],
  ['Jobs\n2\n1 0 3\n2 1 2', /no header.*--columns/],
  ['name,burst\nA,x', 'understood so far: separated by commas; --columns name,burst'],
  ['Arrival (s),Burst (ms),IO,CPU2\n0,1,2,3', 'has no unit, and the table has several'],
  ['burst,Priority (2 = highest)\n1,1\n1,3', '2 is called the highest priority, but they run from 1 to 3'],
  ['arrival,burst,Absolute deadline\n5,1,4', "line 2: deadline '4' is not after the arrival"],
  ['name,burst\nA,5¹', "burst '5¹' is not a plain number"],
  ['Burst (estimated),Burst (actual),IO\n10,8,1', 'are both the burst column'],
  ['Task,X,Y\nT1,1,4', /--columns name,arrival,burst\nunderstood so far/],
  ['name,steps\nA,cpu 1 nap 2', "line 2: 'nap' is no step"],
  ['name,burst,steps\nA,3,cpu 1', 'the burst is 3, but the steps compute for 1'],
  ['Process,A,B\nBurst,3,x', "column 3: burst 'x'"],
  ['[{"burst": 1},', 'not valid JSON'],
  ['\\begin{tabular}{r}\nburst \\\\ 1', 'has no \\end{tabular}'],
])('refusal %#', (text, message) => {
  expect(() => read(text)).toThrow(message);
});

test.each([...POLICY_NAMES, 'mlfq:boost=5'])(
  'the dashboard plays the same schedule under %s, with the same numbers',
  (policy) => {
    const table = exampleTable('interactive');
    const { jobs } = table;
    const run = runWorkload(jobs, policy);
    const app = new TestDashboard({ policy, workload: workloadOf(table, []) }).step(run.ticks.length);
    const { processes, timeline } = app.view;
    const pids = Array.from(
      { length: timeline.end - timeline.start },
      (_, ago) => timeline.useOf(0, ago).pid,
    ).reverse();
    expect(pids.map((pid) => processes.find(pid)?.who.name)).toEqual([...run.ticks].map((job) => jobs[job]?.name));
    for (const { who, times } of processes.endedJobs)
      expect(run.jobs.find((job) => job.name === who.name)).toMatchObject(metricsOf(times, 0));
    expect(app.screen).toContain(`Workload done: average turnaround ${run.averages.turnaround.toFixed(2)}`);
  },
);

test.each([
  ['Priority (5 = highest)', '1', '5', 'high'],
  ['Priority (1 is highest)', '1', '5', 'low'],
  ['Priority (0=low)', '1', '5', 'high'],
  ['Priority (lower number = higher priority)', '1', '5', 'low'],
  ['Priority (higher is better)', '1', '5', 'high'],
  ['Priority (Low 1 - High 5)', '1', '5', 'high'],
  ['Priority (1-5 low-high)', '1', '5', 'high'],
  ['Priority (1 to 5, high to low)', '1', '5', 'low'],
  ['Priority (1 = high, 5 = low)', '1', '5', 'low'],
  ['Priority (a higher number indicating a higher priority)', '1', '5', 'high'],
  ['Priority (big wins)', '1', '5', 'high'],
  ['Priority', '2 (L)', '12 (H)', 'high'],
  ['Priority', '1 (highest)', '4', 'low'],
  ['Priority', 'High', 'Low', 'low'],
  ['Priority', '1', '5', undefined],
])('%s over %s and %s makes %s the best end', (heading, a, b, best) => {
  expect(read(`burst;${heading}\n1;${a}\n1;${b}`).best).toBe(best);
});

test('a note above or below can say it too, and one that is not understood earns a warning', () => {
  const table = 'burst,priority\n1,1\n1,5\n';
  expect(read(`A larger priority number means a higher priority\n${table}`).best).toBe('high');
  expect(read(`${table}Note that priority 5 is the highest`).best).toBe('high');
  expect(read(`Exercise 5: Highest Priority First\n${table}`)).toMatchObject({
    best: undefined,
    warnings: ["line 1: 'Exercise 5: Highest Priority First' is not used"],
  });
  expect(read(`Exercise 5: highest priority first (1 = highest)\n${table}`).best).toBe('low');
  const tabular = '\\begin{tabular}{rr}\nBurst & Priority \\\\ 1 & 1 \\\\ 1 & 5\n\\end{tabular}\n';
  const caption = '\\caption{A \\emph{larger} number is a higher priority}\n';
  expect([caption + tabular, tabular + caption].map((text) => read(text).best)).toEqual(['high', 'high']);
  expect(read('burst,Priority (↑ = sooner)\n1,1').warnings.join()).toContain('is not understood');
  expect(read('burst,Priority (high to low)\n1,1').warnings.join()).toContain('is not understood');
});

test.each([['Zoë,9,0,3\nB,9,2,1200'], ['2\nZoë 9 0 3\nB 9 2 1200'], ['a,b,c (ms),d (s)\nZoë,9,0,0.003\nB,9,2,1.2']])(
  '--columns names the columns of %j',
  (text) => {
    const { jobs } = tableInBytes(Buffer.from(text), { columns: parseColumns('name,_,arrival,burst') });
    expect(jobs.map(({ name, arrival, burst }) => [name, arrival, burst])).toEqual(EXPECTED);
  },
);

test('--columns does not take a faulty first job for a header', () => {
  expect(() => tableInBytes(Buffer.from('A,0,x\nB,1,2'), { columns: parseColumns('name,arrival,burst') })).toThrow(
    "line 1: burst 'x'",
  );
});

test.each([
  'name,steps\nA,"cpu 1, io 2, cpu 3"',
  'name,CPU1,IO,CPU2,IO2\nA,1,2,3,-',
  'Job  Steps\nA    cpu 1 io 2 cpu 3',
])('%j has steps', (text) => {
  expect(read(text).jobs[0].steps!.map(({ kind, ticks }) => `${kind} ${ticks}`)).toEqual(['cpu 1', 'io 2', 'cpu 3']);
});

test('any text gives jobs or a refusal', () => {
  const piece = fc.constantFrom(
    'name',
    'burst',
    'IO',
    'steps',
    'cpu 1',
    'Priority',
    '(ms)',
    '1',
    '2.5',
    'A',
    '"',
    ',',
    ';',
    '|',
    ' ',
    '  ',
    '\t',
    '\n',
    '\n',
    '#',
    '[{',
    '}]',
  );
  const property = fc.property(fc.array(piece, { maxLength: 30, size: 'max' }), (pieces) => {
    try {
      expect(read(pieces.join('')).jobs.length).toBeGreaterThan(0);
    } catch (error) {
      if (!(error instanceof WorkloadError)) throw error;
    }
  });
  fc.assert(property, { numRuns: cases(1000) });
});

test.each(['name,steps\nA,cpu 1\nB,lock left cpu 2 unlock left', 'name,burst\nA,1 ms\nThe nightly backup job,2 ms'])(
  'a last row of many words is still a job: %j',
  (text) => {
    expect(read(text).jobs.map(({ burst }) => burst)).toEqual([1, 2]);
  },
);

test.each([
  ['Arrival (h),Burst (m)\n1,30', "line 1: 'Burst (m)' has no known unit"],
  [
    'Arrival times are in seconds, bursts in milliseconds.\nArrival Burst\n1 500',
    'line 1: these units are NOT converted',
  ],
  ['Arrival (AT),Burst (ms)\n1,30', undefined],
  ['Arrival (cycles),Burst (cycles)\n1,30', undefined],
])('units that may differ, and are not understood, are not mixed in silence: %j', (text, warning) => {
  expect(read(text).warnings).toEqual(warning ? [expect.stringContaining(warning)] : []);
});

test.each([
  ['Deadline', 5.3],
  ['Deadline (absolute)', 3.2],
  ['Absolute deadline', 3.2],
  ['Ending Deadline', 3.2],
])('%s of 5.3, after an arrival at 2.1, is %d later', (heading, deadline) => {
  expect(read(`arrival,burst,${heading}\n2.1,1,5.3`)).toMatchObject({ jobs: [{ deadline }], warnings: [] });
});

test.each([
  ['Job Burst\nP1 4\nP2 3\nQuantum 2', 2],
  ['Job Burst\nP1 4\nP2 3\n\nSlide 12', 2],
  ['Job Burst\nmail 4\nprint 3\npage 2', 3],
  ['name,burst\nA,4\nB,3\n,5', 3],
])('what stands under the jobs of %j leaves %i', (text, count) => {
  expect(read(text)).toMatchObject({ jobs: { length: count }, warnings: { length: 3 - count } });
});

test('shares may be given in per cent', () => {
  expect(read('burst,Share (%)\n1,30').jobs[0].tickets).toBe(30);
});
