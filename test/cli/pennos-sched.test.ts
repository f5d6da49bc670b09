import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { render } from '../screenshots/picture.js';
import { sandbox } from '../support/sandbox.js';
import { workbook } from '../support/workbook.js';

const sched = (csv: string, ...args: string[]) => {
  const box = sandbox({ 'jobs.csv': csv });
  return { ...box.run('pennos-sched', ['jobs.csv', ...args]), text: box.text };
};

test('the released JSON', () => {
  expect(JSON.parse(sched('name,arrival,burst\nA,1,2', '--policy', 'rr:quantum=2', '--json').out).runs).toEqual([
    {
      policy: 'rr:quantum=2',
      timeline: [
        { job: null, start: 0, end: 1 },
        { job: 'A', start: 1, end: 3 },
      ],
      jobs: [{ name: 'A', arrival: 1, burst: 2, completion: 3, turnaround: 2, waiting: 0, response: 0 }],
      averages: { turnaround: 2, waiting: 0, response: 0 },
      utilisation: 2 / 3,
      contextSwitches: 0,
      throughput: 1 / 3,
    },
  ]);
});

test('one policy gets a Gantt chart and a table', () => {
  const { out } = sched('name,arrival,burst\nlong,0,3\nB,1,1\nC,5,1', '--policy', 'fcfs');
  expect(out).toContain('CPU   │ long      │ B │idle│ C │\n      0           3   4    5   6\n');
  expect(out).toMatch(/^long +█{12}\nB +░{8}████\nC +████\n/m);
  expect(out).toMatch(
    /^B +1 +1 +4 +3 +2 +2\n.*\naverage +2\.33 +0\.67 +0\.67\n\n6 ticks, utilisation 83\.3%, context switches 2/m,
  );
});

test('several are compared with the best marked; pennos refuses priority 3, and all leaves it out', () => {
  const jobs = 'arrival,burst,priority\n0,5,1\n0,1,3';
  const all = sched(jobs, '--policy', 'all');
  expect(all.out).toMatch(/^fcfs +5\.50 .*\nsjf +3\.50\* /m);
  expect([all.code, all.err]).toEqual([
    0,
    'pennos-sched: pennos is left out: line 3: B has priority 3, and pennos has only 0, 1 and 2\n' +
      'pennos-sched: mlq is left out: line 3: B has priority 3, which takes 3 queues, and mlq:levels=rr2/fcfs has 2\n',
  ]);
  expect(sched(jobs, '--policy', 'pennos').code).toBe(1);
  expect(sched(jobs)).toMatchObject({ code: 0, out: all.out, err: expect.stringContaining('the others are compared') });
});

test('a comparison draws who ran when, and marks no best where all are equal', () => {
  const { out } = sched('name,arrival,burst\nA,0,3\nB,1,1\nC,5,1', '--policy', 'fcfs', '--policy', 'srtf');
  expect(out.split('\n').slice(0, 4)).toEqual([
    'fcfs  │ A         │ B │idle│ C │',
    '      0           3   4    5   6',
    'srtf  │ A │ B │ A     │idle│ C │',
    '      0   1   2       4    5   6',
  ]);
  expect(out).toMatch(/^fcfs +2\.33 +0\.67 +0\.67 +83\.3% +2\* .*\nsrtf +2\.00\* +0\.33\* +0\.00\* +83\.3% +3 /m);
});

test('an example runs by its name, with its own machine', () => {
  const { code, out } = sandbox().run('pennos-sched', ['dhall', '--policy', 'all', '--json']);
  const cpusUsed = JSON.parse(out).runs.map(({ timeline }) => new Set(timeline.map(({ cpu }) => cpu)).size);
  expect([code, cpusUsed]).toEqual([0, Array(18).fill(2)]);
});

test("a slide's axis has the times of the switches, or round ones where those would crowd", () => {
  const axis = (policy: string) => {
    const svg = sched('burst\n53\n17\n68\n24', '--policy', policy, '--svg', 'chart.svg').text('chart.svg');
    return [...svg.matchAll(/fill="#555">(\d+)</g)].map(([, time]) => time).join(' ');
  };
  expect(axis('rr:quantum=20')).toMatch(/^0 20 37 57 77 97 117 121 134 162 0 /);
  expect(axis('rr:quantum=1')).toMatch(/^0 10 20 30 /);
});

test('names stay text in CSV, SVG and the terminal', () => {
  const jobs = 'name,burst\n=1+1,1\n"<b>&""x"",",1\n\x1b[2J,1';
  const csv = sched(jobs, '--csv', '--svg', 'chart.svg');
  expect(parse(csv.out).map((row) => row[1])).toEqual(['name', "'=1+1", '<b>&"x",', '?[2J']);
  expect(csv.text('chart.svg')).not.toContain('<b>');
  expect(render(csv.text('chart.svg')).width).toBe(1280);
  expect(sched(jobs).out).not.toContain('\x1b');
});

test('decimals stay in the units of the table, in settings, charts and JSON', () => {
  const jobs = 'name,arrival,burst (ms)\nA,0,1\nB,0.4,1';
  const [run] = JSON.parse(sched(jobs, '--policy', 'rr:quantum=0.5', '--json').out).runs;
  expect(run).toMatchObject({
    unit: 'ms',
    throughput: 1,
    jobs: [{ completion: 1.5 }, { turnaround: 1.6, response: 0.1 }],
  });
  expect(run.timeline[1]).toEqual({ job: 'B', start: 0.5, end: 1 });
  expect(sched(jobs, '--policy', 'fcfs', '--policy', 'rr:quantum=0.25').out).toMatch(
    /^ +0 +0\.5 +0\.75 +1 +1\.25 +1\.5 +2$/m,
  );
});

test('the report says which end won, and when another convention would change it', () => {
  const { out } = sched('arrival,burst,priority\n0,4,2\n1,4,2\n2,1,1', '--policy', 'priority');
  expect(out).toMatch(/the lowest number wins.*\nWith ties=arrival, priority's average waiting would be 1.67/);
  expect(sched('burst,priority (9 = highest)\n1,1\n1,2', '--policy', 'priority').out).toMatch(
    /^B +████\n[\s\S]*the highest number wins[^\n]*\n$/m,
  );
});

test('--bom puts a byte-order mark before the same CSV, and --json passes no control character on', () => {
  const jobs = 'name,arrival,burst\né\u009b\u202e,0,1';
  expect(sched(jobs, '--bom').out).toBe(`\ufeff${sched(jobs, '--csv').out}`);
  expect(sched(jobs, '--json').out).not.toMatch(/[\u009b\u202e]/);
});

test('- reads standard input', () => {
  const { out } = sandbox().run('pennos-sched', ['-', '--columns', 'burst', 'name', '--csv'], '3 x\n');
  expect(out).toContain('pennos,x,0,3,3');
});

test('a workbook is read, unless it unpacks to too much', () => {
  const { run } = sandbox({
    'a.xlsx': workbook([
      ['Job', 'Burst'],
      ['x', 1.125],
    ]),
    'b.xlsx': workbook([['Burst'], [1]], 17 << 20),
  });
  expect(run('pennos-sched', ['a.xlsx', '--csv']).out).toContain('pennos,x,0,1.125');
  expect(run('pennos-sched', ['b.xlsx'])).toMatchObject({ code: 1, err: expect.stringContaining('over 16 MiB') });
});
