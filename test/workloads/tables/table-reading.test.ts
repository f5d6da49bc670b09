// The reader's rule: every line and cell is used or reported, and what was assumed is stated.
import { expect, test } from 'vitest';
import { parseSpec } from '../../../src/sched/settings/spec.js';
import { ColumnsError } from '../../../src/workloads/tables/columns-error.js';
import { parseColumns } from '../../../src/workloads/tables/headings.js';
import { tableInGrid, tableInText } from '../../../src/workloads/tables/read.js';
import { assumptionsUnder } from '../../../src/workloads/tables/table.js';

const read = (text: string, columns?: string, more = {}) =>
  tableInText(text, 1, { columns: columns ? parseColumns(columns) : undefined, ...more });
const fields = (text: string, keys: string, columns?: string) =>
  read(text, columns)
    .jobs.map((job) =>
      keys
        .split(' ')
        .map((key) => job[key] ?? '-')
        .join(' '),
    )
    .join(', ');
const assumed = (text: string, more = {}) => read(text, undefined, more).assumptions!.map(({ about }) => about);

const TWO = 'Job Arrival Burst\nP1 0 2\nP2 1 6\n';
const CSV = TWO.replaceAll(' ', ',');

test.each([
  [`Homework 3\n${TWO}`, "line 1: 'Homework 3' is not used"],
  [`${TWO}Time quantum = 3`, 'as in rr:quantum=3'],
  [`${TWO}\n17`, "line 5: '17' is not used"],
  [`${TWO}P1 arrives first`, "line 4: 'P1 arrives first' is not used"],
  [`${TWO}All of them are there from the start, P1, P2,\nat time 0.`, 'lines 4 to 5 are not used'],
  [`${TWO}Job Completion Turnaround Waiting\nP1 2 2 0\nP2 8 7 1\nP3 9 9 9`, 'lines 4 to 7 are not used'],
  [`${TWO}Job Arrival Burst\nP1 5 5`, 'lines 4 to 5 are not used'],
  [`${CSV}Moyenne,,4`, "line 4: 'Moyenne 4' is not used"],
  [`${CSV}"Aging" is off, and the "rest`, 'line 4: '],
  [`"Homework\n${CSV}`, 'line 1: '],
  ['Job Arrival Burst\nP1 0 2\nSpring term, second week\nJob Arrival Burst\nP2 1 6', 'lines 3 to 4 are not used'],
  ['Job,P1,P2\nArrival,0,1\nBurst,2,6\nQuantum,2', 'as in rr:quantum=2'],
  ['{"quantum": 4, "jobs": [{"id": "P1", "burst": 2, "at": 0}, {"id": "P2", "burst": 6, "at": 1}]}', 'rr:quantum=4'],
  [
    'Job | Arrival<br>Time | Burst\nP1 | `0` | **2** *(estimated)*\nP2 | <b>1</b> | $6$',
    "remark '(estimated)' on the burst",
  ],
  ['Job,Arrival min,Burst\nP1,0,2\nP2,1,6', "'Arrival min' is read as minutes"],
  ['Job,Arrival,Burst\nP1,,2\nP2,1,6', 'line 2: the job has no arrival, so it is taken as 0'],
  ['Job,Arrival,Burst,Queue\nP1,0,2,batch\nP2,1,6,system', "queue 'batch' is not a number, so the column is not used"],
  ['Job,Arrival,Burst,Slice\nP1,0,2,long\nP2,1,6,', "slice 'long' is not a number, so the column is not used"],
  ['Job,Arrival,WCET,Cost\nP1,0,2,9\nP2,1,6,9', "the column 'Cost' is not used"],
  [
    '\\begin{tabular}{rrr}\nJob & AT & BT \\\\ P1 & 0 & 2 \\\\ P2 & 1 & 6\n\\end{tabular}\n\\begin{tabular}{r}\n7\n\\end{tabular}',
    'only the table on lines 1 to 3 is read',
  ],
  ['Job\nArrival\nTime\nBurst Time\nP1\n0\n2\nP2\n1\n6\nWhich ends first?', 'line 11: '],
  ['Job\nP1\nP2\nArrival\n0\n1\nBurst\n2\n6', undefined],
  ['P1 = (r=0, C=2, T=9), P2 = (r=1, C=6, T=9)', undefined],
  ['Job,Arrival,Burst,io_time\nP1,0,2,0\nP2,1,6,0', undefined],
  [`# A comment\n${CSV}# Another`, undefined],
])('%j gives both jobs, and says what it left out', (text, warning) => {
  expect(fields(text, 'name arrival burst')).toBe('P1 0 2, P2 1 6');
  expect(read(text).warnings).toEqual(warning ? [expect.stringContaining(warning)] : []);
});

test('a last row that may be an average stays a job, with a warning', () => {
  expect(read(`${CSV}Mittelwert,0.5,4`)).toMatchObject({
    jobs: { length: 3 },
    warnings: [expect.stringContaining('if it is a total or an average')],
  });
});

test.each([
  ['Task C T D\nX 1 5 4', 'X 1 5 4'],
  ['Task | $C_i$ | $T_i$ | $D_i$\nX | 1 | 5 | 4', 'X 1 5 4'],
  ['Task Tᵢ Cᵢ\nX 5 1', 'X 1 5 -'],
  ['task,c,t,d\nX,1,5,4', 'X 1 5 4'],
  ['Task,e,p\nX,1,5', 'X 1 5 -'],
  ['Task X Y\nC 1 2\nT 5 6', 'X 1 5 -, Y 2 6 -'],
  ['Name,Cost,Period\nX,1,5', 'X 1 5 -'],
  ['name,burst,period,deadline\nX,1,0,0', 'X 1 - -'],
  ['(C, T): X = (1, 5), Y = (2, 6)', 'X 1 5 -, Y 2 6 -'],
  ['name,burst,memory\nC,1,5\nT,2,6', 'C 1 - -, T 2 - -'],
  ['burst,name\n1,mail\n2,The nightly backup job', 'mail 1 - -, The nightly backup job 2 - -'],
  ['Process    Burst\nJob 1      4\nJob 2      5', 'Job 1 4 - -, Job 2 5 - -'],
  ['Jobs\nburst\n4\n5', 'A 4 - -, B 5 - -'],
])('%j is %s', (text, jobs) => {
  expect(fields(text, 'name burst period deadline')).toBe(jobs);
});

test.each([
  ['(1, 5), (3, 10)', 'burst,period', 'A 1 5, B 3 10'],
  ['T1 = (1, 5)\nT2 = (3, 10)', 'burst,period', 'T1 1 5, T2 3 10'],
  ['[("X", 1, 5), ("Y", 3, 10)]', 'name,burst,period', 'X 1 5, Y 3 10'],
  ['2\nX 1 5\nY 3 10', 'name,burst,period', 'X 1 5, Y 3 10'],
  ['Jobs\n2\nX 1\nY 3', 'name,burst', 'X 1 -, Y 3 -'],
  ['X\n1\n5\nY\n3\n10', 'name,burst,period', 'X 1 5, Y 3 10'],
  ['job X needs 1 every 5\njob Y needs 3 every 10', '_,name,_,burst,_,period', 'X 1 5, Y 3 10'],
  ['Task,X,Y\nEffort,1,3\nPeriod,5,10', 'name,burst,period', 'X 1 5, Y 3 10'],
])('%j with --columns %s', (text, columns, jobs) => {
  expect(fields(text, 'name burst period', columns)).toBe(jobs);
});

test.each([
  'name,burst\nA,"2, 4, 1"',
  'Job  Bursts\nA    2, 4, 1',
  '[{"bursts": [2, 4, 1]}]',
  'Job;CPU bursts;I/O bursts\nA;2,1;4\nB;1,1,1;1,1',
  'name,burst\nA,"CPU 2, I/O 4, CPU 1"',
  'name,burst,IO start,IO burst\nA,3,2,4',
])('%j computes, waits and computes', (text) => {
  expect(read(text).jobs[0].steps!.map(({ kind, ticks }) => `${kind} ${ticks}`)).toEqual(['cpu 2', 'io 4', 'cpu 1']);
});

test('a job can have its own queue and slice', () => {
  expect(fields('burst,queue,slice\n3,Q1,2\n3,2,', 'queue slice')).toBe('1 2, 2 -');
});

test('beside a maximum, min is no unit', () => {
  expect(read('Arrival min,Arrival max,WCET\n1,3,2').unit).toBeUndefined();
});

test.each([
  ['1 = very low\n5 = very high', 'high'],
  ['Larger values are more urgent.', 'high'],
  ['The highest priority is the smallest number.', 'low'],
  ['Assume that a larger number\nimplies a higher priority.', 'high'],
  ['P1 has the lowest priority.', 'high'],
  ['P5 has the highest priority.', undefined],
  ['A higher-priority job preempts the one that runs.', undefined],
  ['For the waiting time, lower is better.', undefined],
])('under the table, %j makes %s the best end', (prose, best) => {
  expect(read(`Job Burst Priority\nP1 3 1\nP2 3 5\n\n${prose}`).best).toBe(best);
});

test.each([
  ['1 - low', '3 - very high', '1, 3', 'high'],
  ['Low (9)', 'High (2)', '9, 2', 'low'],
  ['2', '1 *(Highest)*', '2, 1', 'low'],
  ['Very high', 'Low', '0, 3', 'low'],
])('the priorities %s and %s are %s', (a, b, numbers, best) => {
  const text = `burst;priority\n1;${a}\n1;${b}`;
  expect([fields(text, 'priority'), read(text).best]).toEqual([numbers, best]);
});

test('what a table leaves open is stated, and nothing else', () => {
  const deadlines = 'arrival,burst,deadline\n2,1,5';
  expect(assumed(TWO)).toEqual([]);
  expect(assumed('burst\n1')).toEqual(['arrival']);
  expect(assumed('Task a C T\nX 0 1 4')).toEqual(['columns']);
  expect(assumed(deadlines)).toEqual(['deadline']);
  expect(assumed(deadlines, { deadlines: 'relative' })).toEqual([]);
  expect(read(deadlines, undefined, { deadlines: 'absolute' })).toMatchObject({
    jobs: [{ deadline: 3 }],
    assumptions: [],
  });
  expect(read(TWO, undefined, { deadlines: 'absolute' }).warnings.join()).toContain('--deadlines is not used');
});

test.each([
  ['priority', 1],
  ['priority:best=high', 0],
  ['fcfs', 0],
])('under %s, %i assumption about priorities matters', (policy, count) => {
  expect(assumptionsUnder(read('arrival,burst,priority\n0,1,1\n0,1,2'), [parseSpec(policy)])).toHaveLength(count);
});

test.each([
  [`${CSV}P3,soon,late`, "line 4: burst 'late' is not a number"],
  [`${TWO}P3 1 4 7`, 'line 4: more cells than'],
  ['name,burst\nmail,1\nprint,soon', "line 3: burst 'soon'"],
  ['name,burst\nmail,1\nsee the note\nprint,2', 'line 3: the job has no burst'],
  ['burst\n1\n#DIV/0!', "line 3: burst '#DIV/0!' is a spreadsheet's error"],
  [`${CSV}idle,1,=A1+B1`, "line 4: burst '=A1+B1' is a formula with no value"],
  ['Arrival (s),Burst (us)\n50,3', "arrival '50' is 50,000,000 µs"],
  ['burst,io_start,io_time\n3,4,1', "io_start '4' must be a time from 0 to the burst"],
  ['Job\nArrival\nBurst\nJ1\n0\n6\nJ2\n3', 'not clear how they make rows'],
  ['Three jobs need 7, 3 and 5 ms and come at 0, 1 and 4.', 'not a table'],
  ['A,0,3\nB,1,2\nC,2,5\nD,3,1', 'no header'],
  ['O 1 3\nP 2 5', 'no header'],
  ['A,CPU,3,IO,2\nB,CPU,2,IO,1', 'no header'],
  ['Process A B C T W\nP1 0 3 3 3 0', 'is known as the burst'],
  ['Process Name Entry Clock Total Effort\nA 0 3', 'does not say which of the columns'],
])('%j is refused', (text, message) => {
  expect(() => read(text)).toThrow(message);
});

test("a spreadsheet's notes become warnings, and its errors are no names", () => {
  const grid = (name: string) => ({
    shape: 'a sheet',
    hasDecimalPoint: true,
    isSpreadsheet: true,
    notes: ['a note'],
    rows: [
      ['name', 'burst'],
      [name, '1'],
    ].map((cells, at) => ({ line: at + 1, cells })),
  });
  expect(tableInGrid(grid('A')).warnings).toEqual(['a note']);
  expect(() => tableInGrid(grid('#REF!'))).toThrow("line 2: name '#REF!'");
});

test.each([
  ['Two jobs arrive together.\n\n| Job | Effort |\n|---|---|\n| X | 4 |', ['Job', 'Effort'], ['name', undefined]],
  ['X 4', [], [undefined, undefined]],
])('the refusal of %j carries the cells, so that the user can name the columns', (text, headings, columns) => {
  let refusal: unknown;
  try {
    read(text);
  } catch (error) {
    refusal = error;
  }
  expect(refusal).toBeInstanceOf(ColumnsError);
  expect(refusal).toMatchObject({ headings, columns, cells: [['X', '4']] });
  expect(fields(text, 'name burst', 'name,burst')).toBe('X 4');
});
