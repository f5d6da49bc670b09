import { expect, test } from 'vitest';
import { draftOf, draftOfText, STARTER_DRAFT } from '../../../src/workloads/editing/draft.js';
import {
  nudged,
  textAt,
  withColumnAdded,
  withColumnRemoved,
  withJobAdded,
  withText,
} from '../../../src/workloads/editing/edits.js';
import { settingRows } from '../../../src/workloads/editing/settings.js';
import { solve } from '../../../src/workloads/editing/solve.js';
import { finish } from '../../../src/workloads/simulate.js';
import { tableInText } from '../../../src/workloads/tables/read.js';

const pasted = (text) => draftOfText(text, STARTER_DRAFT);
const tableOf = (draft) => finish(solve(draft)).problem.table;
const header = (column) => ({ row: -1, column });
const essence = ({ jobs, unit, best }) => ({ jobs: jobs.map(({ line, ...job }) => job), unit, best });

test.each([
  'name,burst\nA,1.125\nB,0.5',
  'name,arrival (s),burst (ms),slice (ms),io_every (ms),io_time (ms)\nA,1,20,3,5,2\nB,0,4,,,',
  'name,burst,priority (5 = highest),tickets,queue,affinity\nA,2,5,10,1,0-1\nB,3,1,,2,',
  'name,arrival,burst,period,absolute deadline\nA,2,1,5,6\nB,0,2,,',
  'name,burst,steps\nA,3,\nB,,lock m cpu 0.25 cpu 0.5 unlock m io 2 up s cpu 1',
  'name,cpu1,io,cpu2\nP1,2,3,1\nP2,4,,',
  'name,burst,priority\nA,2,Very high\nB,3,Low',
])('a draft gives the jobs of its table again: %j', (text) => {
  const table = tableInText(text, 1);
  const problem = { table, policy: 'rr:quantum=3', rivals: ['cpus=3'], setup: { cpus: 2, switchCost: 1 }, until: 9 };
  const draft = draftOf(problem);
  const { table: again, ...settings } = finish(solve(draft)).problem;
  expect(essence(again)).toEqual(essence(table));
  expect({ ...settings, table }).toEqual(problem);
  expect(essence(tableOf(draftOfText(text, draft).draft))).toEqual(essence(table));
});

test('a table in another language runs once its columns are named, in the units of its headings', () => {
  const { draft } = pasted('Prozess;Ankunft (s);Dauer (ms)\rP1;0;1,5\rP2;2;30');
  expect(draft.columns).toEqual([undefined, undefined, undefined]);
  expect(finish(solve(draft))).toEqual({ place: header(2), cause: 'no column is the burst; name it in the header' });
  const named = ['name', 'arrival', 'burst'].reduce((each, name, at) => withText(each, header(at), name), draft);
  expect(tableOf(named)).toMatchObject({
    unit: 'ms',
    jobs: [{ burst: 1.5 }, { name: 'P2', arrival: 2000, burst: 30 }],
  });
});

test('tasks written as tuples keep their names while the user says what the numbers are', () => {
  const { draft, notes } = pasted('τ1 = (2, 5)\nτ2 = (4, 7)');
  expect([draft.columns, notes.length]).toEqual([['name', undefined, undefined], 1]);
  expect(tableOf(withText(withText(draft, header(1), 'burst'), header(2), 'period')).jobs).toMatchObject([
    { name: 'τ1', burst: 2, period: 5 },
    { name: 'τ2', burst: 4, period: 7 },
  ]);
});

test('the lines around a table with unknown columns are named as not used', () => {
  const { draft, notes } = pasted(
    'Eine große Zahl hat hier den Vorrang.\nProzess;Dauer;Rang\nP1;3;1\nP2;4;2\nP3;offen;?',
  );
  expect(draft.rows).toHaveLength(2);
  expect(notes.slice(1)).toEqual([
    "Line 1: 'Eine große Zahl hat hier den Vorrang.' is not used.",
    "Line 5: 'P3 offen ?' is not used.",
  ]);
});

test('a column that the reader skipped is kept, and the notes name no flags', () => {
  const { draft, notes } = pasted('Job,Ankunft,Burst,Waiting\nA,0,5,0\nB,4,3,1');
  expect(draft).toMatchObject({ columns: ['name', 'burst', undefined], headings: ['Job', 'Burst', 'Ankunft'] });
  expect(notes).toContain("The column 'Ankunft' is not used; name it in the header to use it.");
  expect(notes.join()).not.toContain('--');
  expect(tableOf(withText(draft, header(2), 'arrives')).jobs[1].arrival).toBe(4);
  expect(() => pasted('name,burst\nA,x\nB,2')).toThrow("burst 'x' is not a number");
});

test('a policy typed with settings sets both, and another policy drops them', () => {
  const draft = withText(
    withText(STARTER_DRAFT, { setting: 'policy' }, 'rr:quantum=3'),
    { setting: 'versus.1' },
    'srtf',
  );
  expect(
    settingRows(draft)
      .map(({ label, value }) => `${label} ${value}`)
      .join('|'),
  ).toBe(
    'Policy rr|quantum 3|ties arrival|Against srtf|Against |CPUs 1|Queues shared|Stealing 0|Switch cost 0|' +
      'First switch no|Migration cost 0|Locks plain|Until ',
  );
  expect(withText(draft, { setting: 'policy' }, 'mlfq').settings).toEqual({ policy: 'mlfq', 'versus.1': 'srtf' });
});

test.each([
  [{ row: 0, column: 2 }, '1.50', 1, '1.51'],
  [{ row: 0, column: 2 }, '1', -1, '1'],
  [{ row: 0, column: 1 }, '0', -1, '0'],
  [{ row: 0, column: 2 }, 'lock m1 cpu 2', 1, 'lock m1 cpu 3'],
  [{ setting: 'policy.quantum' }, '0.1', -1, '0.1'],
  [{ setting: 'cpus' }, '8', 1, '8'],
  [{ setting: 'queues' }, 'shared', -1, 'per-cpu'],
  [{ setting: 'versus.1' }, 'cpus=2', 1, 'cpus=3'],
  [{ setting: 'until' }, '1', -1, ''],
  [header(1), 'arrival', 1, 'priority'],
])('nudging %j from %s by %i gives %j', (place, text, by, expected) => {
  expect(textAt(nudged(withText(STARTER_DRAFT, place, text), place, by), place)).toBe(expected);
});

test('a new job goes on with the series of names', () => {
  expect(withJobAdded(STARTER_DRAFT).rows[3]).toEqual(['D', '2', '8']);
  expect(withJobAdded(pasted('name,burst\nP2,1\nP1,4').draft).rows[2]).toEqual(['P3', '0', '4']);
  expect(tableOf(withJobAdded({ ...STARTER_DRAFT, rows: [] })).jobs).toMatchObject([{ name: 'A', burst: 1 }]);
});

test('empty columns of every kind change nothing', () => {
  let draft = STARTER_DRAFT;
  for (let count = 0; count < 13; count++) {
    draft = withColumnAdded(draft);
    expect(tableOf(draft)).toEqual(tableOf(STARTER_DRAFT));
  }
  expect(draft.columns).toHaveLength(15);
});

test('bursts turn into steps and back', () => {
  const bursts = (draft) => tableOf(draft).jobs.map(({ burst }) => burst);
  const steps = withText(STARTER_DRAFT, header(2), 'steps');
  expect(steps.rows[0][2]).toBe('cpu 5');
  expect(withText(steps, header(2), 'burst')).toEqual(STARTER_DRAFT);
  const locking = withText(steps, { row: 0, column: 2 }, 'lock m cpu 2 unlock m cpu 2');
  expect(bursts(withText(locking, header(2), 'burst'))).toEqual([4, 3, 8]);
  const both = withText(
    withText(withColumnAdded(STARTER_DRAFT), header(3), 'steps'),
    { row: 1, column: 3 },
    'cpu 1 io 2 cpu 1',
  );
  for (const draft of [both, withColumnRemoved(both, 2), withColumnRemoved(both, 3)])
    expect(bursts(draft)).toEqual([5, 2, 8]);
});
