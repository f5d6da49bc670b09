import { expect, test } from 'vitest';
import { render } from '../screenshots/picture.js';
import { sandbox } from '../support/sandbox.js';

const JOBS = 'name,arrival,burst\nA,0,6\nB,0,3\nC,0,1\nD,0,7\n';
const SAVED = `# PennOS table 1\n# policy rr:quantum=3\n# versus cpus=2\n# switch-cost 1\n# until 12\n${JOBS}`;

const sched = (...args) => {
  const box = sandbox({ 'jobs.csv': JOBS, 'saved.csv': SAVED });
  return { ...box.run('pennos-sched', args), text: box.text };
};
const runsOf = (...args) => JSON.parse(sched(...args, '--json').out).runs;
const tooWide = (text) => text.split('\n').filter((row) => row.length > 80);

test("a range of quanta gives Silberschatz's turnarounds, in a table and in both plots", () => {
  const turnarounds = [11, 11.5, 10.75, 11.5, 12.25, 10.5, 10.5];
  const runs = runsOf('jobs.csv', '--policy', 'rr:quantum=1..7');
  expect(runs.map(({ policy, averages }) => [policy, averages.turnaround])).toEqual(
    turnarounds.map((average, index) => [`rr:quantum=${index + 1}`, average]),
  );
  const { out, text } = sched('jobs.csv', '--policy', 'rr:quantum=1..7', '--svg', 'plot.svg');
  expect(out).toMatch(/^rr:quantum=3 +10\.75 .*│.* 12\.25\n.*^quantum +1 +2 +3 +4 +5 +6 +7$/ms);
  expect(tooWide(out)).toEqual([]);
  const figures = [...text('plot.svg').matchAll(/y="([\d.]+)" class="figure"[^>]*>([^<]+)/g)];
  expect(figures.map(([, , figure]) => Number(figure))).toEqual(turnarounds);
  const [eleven, , , , highest, lowest] = figures.map(([, y]) => Number(y));
  expect((lowest - highest) / (lowest - eleven)).toBeCloseTo(1.75 / 0.5, 1);
  expect(render(text('plot.svg')).width).toBe(1280);
});

test("a range in a machine's flag titles its runs, and a rival follows it unless it overrules it", () => {
  const args = ['jobs.csv', '--policy', 'fcfs', '--cpus', '1..2', '--versus', 'sjf', '--versus', 'cpus=4', '--csv'];
  const rows = sched(...args).out.split('\n');
  expect(rows.filter((row) => /,(name|D),/.test(row))).toEqual([
    'policy,name,arrival,burst,completion,turnaround,waiting,response,title',
    'fcfs,D,0,7,17,17,10,10,fcfs cpus=1',
    'fcfs,D,0,7,11,11,4,4,fcfs cpus=2',
    'sjf,D,0,7,17,17,10,10,sjf cpus=1',
    'sjf,D,0,7,10,10,3,3,sjf cpus=2',
    'fcfs,D,0,7,7,7,0,0,fcfs cpus=4',
  ]);
});

test.each([
  [['--policy', 'rr:quantum=1..2', '--explain'], '--explain works on one run'],
  [['--policy', 'rr', '--cpus', '1..2', '--check', 'A 0-1'], '--check works on one run'],
  [['--policy', 'rr:quantum=1..2', '--cpus', '1..2'], 'two: rr:quantum=1..2 and --cpus 1..2'],
  [['--versus', 'cpus=1..2'], 'not in --versus'],
])('%j is wrong usage', (args, cause) => {
  expect(sched('jobs.csv', ...args)).toMatchObject({ code: 2, out: '', err: expect.stringContaining(cause) });
});

test('a saved table runs with its settings and rivals, unless flags say otherwise', () => {
  const flags = ['--policy', 'rr:quantum=3', '--switch-cost', '1', '--until', '12'];
  const [first, second] = [[], ['--cpus', '2']].map((more) => runsOf('jobs.csv', ...flags, ...more)[0]);
  expect(runsOf('saved.csv')).toEqual([
    { ...first, title: 'cpus=1' },
    { ...second, title: 'cpus=2' },
  ]);
  expect(runsOf('saved.csv', '--alone', '--cpus', '2')).toEqual([second]);
});

test('long titles stay whole within 80 columns', () => {
  const { out } = sched('pathfinder', '--versus', 'locks=inherit', '--versus', 'rr:quantum=1,switch-cost=1');
  expect(out.match(/^priority switch-cost=0 locks=inherit$/gm)).toHaveLength(2);
  expect(tooWide(out)).toEqual([]);
});
