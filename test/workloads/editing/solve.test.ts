import { expect, test } from 'vitest';
import { STARTER_DRAFT } from '../../../src/workloads/editing/draft.js';
import { solve, sweep } from '../../../src/workloads/editing/solve.js';
import { finish } from '../../../src/workloads/simulate.js';

/** Makes a draft of lines such as `name,burst`, the first of which is the header. */
function draft(text, settings = {}) {
  const [columns, ...rows] = text.split('\n').map((line) => line.split(','));
  return { columns, headings: columns.map(() => ''), rows, settings: { policy: 'rr', ...settings } };
}

test('the three jobs to start from are solved beside a rival', () => {
  const { runs } = finish(solve({ ...STARTER_DRAFT, settings: { policy: 'rr', 'versus.2': 'srtf' } }));
  expect(runs.map(({ averages }) => averages.waiting)).toEqual([6, 3]);
});

test.each([
  ['name,arrival,burst\nA,0,5\nB,x,3', 1, 1, "arrival 'x' is not a number"],
  ['name,burst\nA,0', 0, 1, "burst '0' must be above 0"],
  ['name,burst\nA,2\nB,', 1, 1, 'the job has no burst'],
  ['burst,name\n2,\n1,A', 1, 1, "another job is already called 'A'"],
  ['burst,io,burst\n1,2,-3', 0, 2, "burst '-3' is negative"],
  ['name,steps\nA,cpu 1 unlock m', 0, 1, 'unlock m: the job does not hold it'],
  ['name,steps\nA,lock m cpu 1\nB,up m cpu 1', 1, 1, 'm is used both as a lock and as a semaphore'],
  ['burst,affinity\n1,0\n1,2', 1, 1, 'there is no CPU 2 among 1, counted from 0; set CPUs to 3'],
  ['name,burst\nA,1 s\nB,5 ms', 1, 1, 'the other times are in s; use that unit'],
  ['burst,io_every,io_time\n4,2,', -1, 1, 'io_every needs an io_time too'],
  ['burst,io_start\n4,2', -1, 1, 'io_start needs a burst and an io_time, and no other I/O'],
  ['burst,period,period\n1,2,3', -1, 2, 'two columns are the period; rename or remove one'],
])('%j has a fault in row %i, column %i', (text, row, column, cause) => {
  expect(finish(solve(draft(text)))).toEqual({ place: { row, column }, cause });
});

test.each([
  [{ policy: 'robin' }, 'policy', "unknown policy 'robin'"],
  [{ 'policy.quantum': '0' }, 'policy.quantum', 'quantum is a time above 0'],
  [{ cpus: '9' }, 'cpus', 'cpus is a whole number from 1 to 8'],
  [{ steal: '2', queues: 'shared' }, 'steal', 'set Queues to per-cpu'],
  [{ 'versus.1': 'sjf', 'versus.3': 'cpus=0' }, 'versus.3', 'cpus is a whole number'],
  [{ policy: 'pennos' }, 'policy', 'A has priority 7, and pennos has only 0, 1 and 2; try priority'],
  [{ 'versus.2': 'pennos' }, 'versus.2', 'pennos has only'],
  [{ until: '99999999' }, 'until', 'end it earlier with Until'],
])('the settings %j have a fault at %s', (settings, setting, cause) => {
  const fault = finish(solve(draft('name,burst,priority\nA,2,7', settings)));
  expect(fault).toEqual({ place: { setting }, cause: expect.stringContaining(cause) });
  expect(fault.cause).not.toMatch(/--|line \d/);
});

test('a long run takes many steps, whose progress never falls', () => {
  const progress = [...solve(draft('burst\n30000\n10000', { 'versus.1': 'fcfs' }))];
  expect(progress.length).toBeGreaterThan(20);
  expect(progress).toEqual(progress.toSorted((a, b) => a - b));
  expect([progress[0], progress.at(-1)]).toEqual([0, 1]);
});

test("a sweep of the quantum gives Silberschatz's turnarounds", () => {
  const { xTitle, xs, series } = finish(sweep(draft('burst\n6\n3\n1\n7'), 'policy.quantum'));
  expect([xTitle, xs.join()]).toEqual(['quantum', '1,2,3,4,5,6,7']);
  expect(series[0]).toEqual({ name: 'turnaround', values: [11, 11.5, 10.75, 11.5, 12.25, 10.5, 10.5] });
});

test('a sweep suits its setting, and leaves a gap for a value that cannot run', () => {
  const plot = (text, key, settings) => finish(sweep(draft(text, settings), key));
  expect(plot('burst,affinity\n2,1', 'cpus', { cpus: '2' }).series[0].values).toEqual([NaN, 2, 2, 2, 2, 2, 2, 2]);
  expect(plot('burst\n2', 'queues').xs).toEqual(['shared', 'per-cpu']);
  const { xs } = plot('burst\n500', 'policy.quantum', { 'policy.quantum': '7' });
  expect(xs.length).toBeLessThanOrEqual(30);
  expect(xs).toContain('7');
  expect(plot('burst\n2', 'versus.1').place).toEqual({ setting: 'versus.1' });
  expect(plot('burst\n2', 'policy.levels', { policy: 'mlq' }).cause).toContain('rr2/fcfs is neither');
});
