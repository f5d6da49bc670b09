import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { loadTable } from '../../src/host/input/table-files.js';
import { exampleTable, exampleWorkloads } from '../../src/workloads/named-table.js';
import { readSavedSettings, readTable, savedText } from '../../src/workloads/saved-table.js';
import { tableInText } from '../../src/workloads/tables/read.js';
import { cases } from '../support/cases.js';
import { sandbox } from '../support/sandbox.js';
import { workbook } from '../support/workbook.js';

// Users have stored files like this one, so it must always read as it does here.
const SAMPLE = `# PennOS table 1
# policy priority:aging=5,best=high
# versus rr:quantum=1,switch-cost=1
# versus locks=inherit
# cpus 2
# switch-cost 0.5
# until 40
name,arrival (ms),burst (ms),priority,relative deadline (ms),affinity,steps (ms)
"Smith, J",0,2.5,0,,0 1,
'#2,1,3,2,9,,lock X cpu 3 unlock X
'average,2,4,1,,1,
`;
const SETTINGS = {
  policy: 'priority:aging=5,best=high',
  rivals: ['rr:quantum=1,switch-cost=1', 'locks=inherit'],
  setup: { cpus: 2, switchCost: 0.5 },
  until: 40,
};
const STEPS = [
  { kind: 'lock', name: 'X' },
  { kind: 'cpu', ticks: 3 },
  { kind: 'unlock', name: 'X' },
];
const NO_IO = { ioEvery: 0, ioTime: 0 };
const TABLE = {
  jobs: [
    { name: 'Smith, J', arrival: 0, burst: 2.5, priority: 0, affinity: [0, 1], ...NO_IO },
    { name: '#2', arrival: 1, burst: 3, priority: 2, deadline: 9, steps: STEPS, ...NO_IO },
    { name: 'average', arrival: 2, burst: 4, priority: 1, affinity: [1], ...NO_IO },
  ],
  unit: 'ms',
  warnings: [],
};

const essence = ({ jobs, unit, best, warnings }) => ({
  jobs: jobs.map(({ line, ...job }) => job),
  unit,
  best,
  warnings,
});
const problemOf = (table) => ({ table, policy: 'fcfs', rivals: [], setup: {} });

function throughSpreadsheet(text, separator, quotesAll) {
  const rows = parse(text, { relax_column_count: true });
  const cell = (value = '') => (value.includes(separator) || (quotesAll && value) ? `"${value}"` : value);
  const lines = rows.map((row) => Array.from({ length: 7 }, (_, at) => cell(row[at])).join(separator));
  return `\ufeff${lines.join('\r\n')}\r\n`;
}

test('the stored format is written as it always was', () => {
  expect(savedText({ table: TABLE, ...SETTINGS })).toBe(SAMPLE);
});

test.each([
  ['as it was saved', SAMPLE],
  ['padded with commas', throughSpreadsheet(SAMPLE, ',', false)],
  ['with every cell quoted', throughSpreadsheet(SAMPLE, ',', true)],
  ['with semicolons', throughSpreadsheet(SAMPLE, ';', false)],
  ['with tabs', throughSpreadsheet(SAMPLE, '\t', false)],
  ['with whole comments quoted', SAMPLE.replace(/^#.*/gm, '"$&",,,')],
])('a saved table is read %s', async (_, text) => {
  const table = await loadTable(sandbox({ 'a.csv': text }).path('a.csv'));
  expect([essence(table), table.suggested, readSavedSettings(text)]).toEqual([TABLE, SETTINGS, SETTINGS]);
});

test('a simple problem is a simple file', () => {
  const table = tableInText('Process  Burst\nA  1\nB  2\n', 1);
  expect(savedText(problemOf(table))).toBe('# PennOS table 1\n# policy fcfs\nname,burst\nA,1\nB,2\n');
});

test('without the mark on the first line, a comment is only a comment', async () => {
  for (const text of ['# policy rr\n# cpus many\nburst\n3\n', '# mine\n# PennOS table 1\n# cpus 2\nburst\n3\n']) {
    const table = await loadTable(sandbox({ 'a.csv': text }).path('a.csv'));
    expect([table.suggested, table.warnings, table.jobs.length]).toEqual([undefined, [], 1]);
  }
});

test.each([
  ['# cpus many', "line 2: cpus is a whole number from 1 to 8, not 'many'"],
  ['# my note\n# policy rrr', "line 3: unknown policy 'rrr'"],
  ['# versus quantum=2\n# policy fcfs', "line 2: fcfs has no setting 'quantum'"],
  ['# until 0', 'line 2: until is a time above 0'],
  ['# cpus 2\n# cpus 3', 'line 3: cpus is already set on line 2'],
  ['# steal 1\n# queues shared', 'line 3: stealing needs per-cpu queues'],
  ['# versus rr\n# versus sjf\n# versus srtf\n# versus fcfs', 'line 5: a race has at most 3 rivals'],
])('%j is refused with its line', (lines, message) => {
  expect(() => readSavedSettings(`# PennOS table 1\n${lines}\nburst\n3\n`)).toThrow(message);
});

test('a later format is refused', () => {
  expect(() => readTable('# PennOS table 2\nburst\n3\n')).toThrow('line 1: this PennOS reads table format 1, not 2');
});

test('rows that a user adds to a saved table are judged as in any table', () => {
  const { jobs, warnings } = readTable(`${SAMPLE}Total,3,9.5,3\n`);
  expect([jobs.length, warnings]).toEqual([3, [expect.stringContaining("line 12: 'Total 3 9.5 3' is not used")]]);
  expect(() => readTable(`${SAMPLE}'#2,3,1,1\n`)).toThrow("line 12: duplicate name '#2', already used on line 10");
});

test('jobs that could not be read again are not saved', () => {
  const jobs = [{ ...TABLE.jobs[0], burst: 0 }];
  expect(() => savedText(problemOf({ ...TABLE, jobs }))).toThrow(/cannot be saved.*must be above 0/);
});

test.each(exampleWorkloads())('the example %s is saved with its settings', (name) => {
  const table = exampleTable(name);
  const settings = { policy: 'fcfs', ...table.suggested };
  const text = savedText({ table, ...settings });
  expect([essence(readTable(text)), readSavedSettings(text)]).toEqual([essence(table), settings]);
});

test('any table is read back as it was, with no warning', () => {
  const awkward = ['a,b', 'say "hi"', '"', '#', '# cpus 2', '#x', 'average', 'Total', 'page', '12', '007', 'é', '进程'];
  const misleading = ['cpu', 'io', 'burst', 'arrival', 'period', 'name', "'", '=A1', '-', '**b**', 'a;b', 'a & b \\\\'];
  const name = fc.oneof(
    fc.constantFrom('P1', 'P2', 'P3', 'A', 'B', 'editor'),
    fc.constantFrom(...awkward, ...misleading),
    fc.string({ minLength: 1 }).map((text) => text.trim() || 'x'),
  );
  const time = fc.oneof(
    fc.integer({ min: 1, max: 3 }),
    fc.integer({ min: 1, max: 99_999 }).map((count) => count / 1000),
  );
  const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });
  const optional = {
    arrival: time,
    priority: fc.nat(9),
    tickets: maybe(fc.integer({ min: 1, max: 5000 })),
    period: maybe(time),
    deadline: maybe(time),
    affinity: maybe(fc.uniqueArray(fc.nat(7), { minLength: 1 })),
    queue: maybe(fc.nat(3)),
    slice: maybe(time),
  };
  const withSteps = fc.tuple(time, time, fc.constantFrom('X', 'bus', 'é', 'a,b')).map(([burst, wait, lock]) => ({
    burst,
    steps: [
      { kind: 'io', ticks: wait },
      { kind: 'lock', name: lock },
      { kind: 'cpu', ticks: burst },
      { kind: 'unlock', name: lock },
      { kind: 'up', name: 'S' },
    ],
  }));
  const work = [fc.constant({}), fc.record({ ioEvery: time, ioTime: time }), withSteps];
  const tables = fc.tuple(fc.subarray(Object.entries(optional)), fc.nat(2)).chain(([columns, kind]) => {
    const job = fc
      .tuple(fc.record({ name, burst: time, ...Object.fromEntries(columns) }), maybe(work[kind]))
      .map(([cells, does]) => ({ arrival: 0, priority: 1, ...NO_IO, ...cells, ...does }));
    return fc.record({
      jobs: fc.uniqueArray(job, { minLength: 1, maxLength: 7, selector: ({ name }) => name }),
      unit: maybe(fc.constantFrom('ns', 'µs', 'ms', 's', 'min', 'h', 'days')),
      best: maybe(fc.constantFrom('low', 'high')),
      warnings: fc.constant([]),
    });
  });
  const property = fc.property(tables, (table) => {
    expect(essence(readTable(savedText(problemOf(table))))).toEqual(table);
  });
  fc.assert(property, { seed: 22, numRuns: cases(60) });
});

test('a saved table that became a workbook says that its settings are not used', async () => {
  const file = workbook([['# PennOS table 1'], ['# cpus 2'], ['name', 'burst'], ['A', 3]]);
  const { warnings } = await loadTable(sandbox({ 'a.xlsx': file }).path('a.xlsx'));
  expect(warnings).toEqual([expect.stringContaining('the settings in a spreadsheet are not used')]);
});
