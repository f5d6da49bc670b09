import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { packagePath } from '../../src/host/package-files.js';
import { boot, definePolicy } from '../../src/index.js';
import { withOwnPolicies } from '../../src/sched/loaded-policy.js';
import { parseSpec } from '../../src/sched/settings/spec.js';
import { runTable } from '../../src/workloads/run.js';
import { tableInText } from '../../src/workloads/tables/read.js';
import { TestDashboard } from '../support/dashboard.js';
import { sandbox } from '../support/sandbox.js';

const LRTF = readFileSync(packagePath('docs', 'examples', 'lrtf.mjs'));
const policy = (pick: string, name = 'mine') =>
  `import { definePolicy } from 'pennos';\nexport const ${name} = definePolicy({ pick: ${pick} });`;

test('the example gives an average turnaround of 13, and joins --policy all', () => {
  const { run } = sandbox({ 'lrtf.mjs': LRTF, jobs: 'burst\n2\n4\n8' });
  const { runs } = JSON.parse(run('pennos-sched', ['jobs', '--policy', 'all', '--load', 'lrtf.mjs', '--json']).out);
  expect(runs.filter((each) => each.policy === 'lrtf')).toMatchObject([{ averages: { turnaround: 13 } }]);
});

test("the manual's own example, least attained service, gives an average turnaround of 9", () => {
  const files = { 'las.mjs': readFileSync(packagePath('docs', 'examples', 'las.mjs')), jobs: 'burst\n2\n4\n8' };
  const { out } = sandbox(files).run('pennos-sched', ['jobs', '--policy', 'las', '--load', 'las.mjs', '--json']);
  expect(JSON.parse(out).runs[0].averages.turnaround).toBe(9);
});

test('pick sees the ready jobs in order, with a preempted one behind the rest', () => {
  const seen: string[] = [];
  const pick = (ready, { now, last }) => {
    seen.push(
      `${now} ${last?.name} ${ready.map((job) => `${job.name}${job.arrival}${job.remaining}${job.ran}${job.waited}`).join(' ')}`,
    );
    return ready.find((job) => job !== last) ?? last;
  };
  const spec = parseSpec('mine', withOwnPolicies({ mine: definePolicy({ pick }) }));
  runTable(tableInText('arrival,burst\n0,2\n0,2\n1,1', 1), { text: 'mine', spec });
  expect(seen).toEqual([
    '0 undefined A0200 B0200',
    '1 A A0110 B0201 C1100',
    '2 B B0111 C1101 A0111',
    '3 undefined A0112 B0112',
    '4 undefined B0113',
  ]);
});

test.each([
  ['() => null.x', 'the policy mine failed: m.mjs:2: Cannot read'],
  ['() => { for (;;); }', 'the policy mine failed: its pick does not return'],
  ['() => 7', 'must return one of the ready jobs'],
  ['async (ready) => ready[0]', 'must return one of the ready jobs'],
])('%s is named: pennos-sched exits 1, and a live machine falls back', (pick, message) => {
  const { run, pennos } = sandbox({ 'm.mjs': policy(pick) });
  const flags = ['--load', 'm.mjs', '--policy', 'mine'];
  expect(run('pennos-sched', ['convoy', ...flags])).toMatchObject({ code: 1, err: expect.stringContaining(message) });
  expect(pennos('work 3\nsched', ...flags)).toMatchObject({
    code: 0,
    err: expect.stringContaining(message),
    out: expect.stringMatching(/policy: pennos\n$/),
  });
});

test('a pick that loops after many good ones is cut off too', () => {
  const pick = '(ready) => { while (Date.now() > (globalThis.end ??= Date.now() + 400)); return ready[0]; }';
  const { run } = sandbox({ 'm.mjs': policy(pick), jobs: 'burst\n9000000' });
  expect(run('pennos-sched', ['jobs', '--load', 'm.mjs', '--policy', 'mine']).err).toContain(
    'its pick does not return',
  );
});

test('it may take the name of a newer policy, but not of one of the first ten', () => {
  const { run } = sandbox({
    'a.mjs': policy('(ready) => ready.at(-1)', 'hrrn'),
    'b.mjs': policy('(ready) => ready[0]', 'rr'),
    jobs: 'burst\n1\n1',
  });
  expect(run('pennos-sched', ['jobs', '--load', 'a.mjs', '--policy', 'hrrn', '--csv']).out).toContain('hrrn,B,0,1,1');
  expect(run('pennos-sched', ['jobs', '--load', 'b.mjs']).err).toContain("'rr' is already a policy");
});

test('it works in the library, and in the dashboard with its reason and a what-if', () => {
  const own = { Mine: definePolicy({ pick: (ready) => ({ job: ready.at(-1)!, reason: 'it is {0} last' }) }) };
  expect(() => boot({ policy: 'mine', policies: own }).tick(5)).not.toThrow();
  const app = new TestDashboard({ policies: withOwnPolicies(own) }).sh('work 9 & work 9 &');
  expect(app.press('escape', 'p', 'up', 'up', 'up', 'up', 'enter', 'n').screen).toContain(
    '4 work runs: it is {0} last',
  );
  expect(app.press('n', 'b', 'down', 'down', 'down', 'k', 'y', 'n').screen).toContain('3 work runs');
});
