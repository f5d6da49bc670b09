import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { exampleWorkloads } from '../../src/host/input-files.js';
import { render } from '../screenshots/picture.js';
import { sandbox } from '../support/sandbox.js';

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
    },
  ]);
});

test('one policy gets a Gantt chart and a table', () => {
  const { out } = sched('name,arrival,burst\nlong,0,3\nB,1,1\nC,5,1', '--policy', 'fcfs');
  expect(out).toMatch(/^long +█{9}\nB +·{6}███\nC +███\nidle +███\n/m);
  expect(out).toMatch(
    /^B +1 +1 +4 +3 +2 +2\n.*\naverage +2\.33 +0\.67 +0\.67\n\n6 ticks, utilisation 83\.3%, context switches 2/m,
  );
});

test('several are compared with the best marked; pennos refuses priority 3, and all leaves it out', () => {
  const jobs = 'burst,priority\n5,1\n1,3';
  const all = sched(jobs, '--policy', 'all');
  expect(all.out).toMatch(/^fcfs +5\.50 .*\nsjf +3\.50\* /m);
  expect([all.code, all.err]).toEqual([
    0,
    'pennos-sched: pennos is left out: line 3: B has priority 3, and pennos has only 0, 1 and 2\n',
  ]);
  expect(sched(jobs).code).toBe(1);
});

test('a comparison draws who ran when, and marks no best where all are equal', () => {
  const { out } = sched('name,arrival,burst\nA,0,3\nB,1,1\nC,5,1', '--policy', 'fcfs', '--policy', 'srtf');
  expect(out.split('\n').slice(0, 4)).toEqual([
    'fcfs  A────────B──...C──',
    'srtf  A──B──A─────...C──',
    '      0  1  2  3  4  5  6',
    '      . idle',
  ]);
  expect(out).toMatch(/^fcfs +2\.33 +0\.67 +0\.67 +83\.3% +2\*\nsrtf +2\.00\* +0\.33\* +0\.00\* +83\.3% +3$/m);
});

test.each(exampleWorkloads())('the reports on %s fit 80 columns', (name) => {
  for (const policy of ['rr', 'all']) {
    const { code, out } = sandbox().run('pennos-sched', [name, '--policy', policy]);
    expect([code, out.split('\n').filter((row) => row.length > 80)]).toEqual([0, []]);
  }
});

test('names stay text in CSV, SVG and the terminal', () => {
  const jobs = 'name,burst\n=1+1,1\n"<b>&""x"",",1\n\x1b[2J,1';
  const csv = sched(jobs, '--csv', '--svg', 'chart.svg');
  expect(parse(csv.out).map((row) => row[1])).toEqual(['name', "'=1+1", '<b>&"x",', '?[2J']);
  expect(csv.text('chart.svg')).not.toContain('<b>');
  expect(render(csv.text('chart.svg')).width).toBe(1280);
  expect(sched(jobs).out).not.toContain('\x1b');
});

test.each(exampleWorkloads())('the example %s runs under every policy', (name) => {
  expect(JSON.parse(sandbox().run('pennos-sched', [name, '--policy', 'all', '--json']).out).runs).toHaveLength(10);
});
