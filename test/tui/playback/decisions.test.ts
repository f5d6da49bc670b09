import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Job } from '../../../src/machine/jobs.js';
import { clockOf } from '../../../src/tui/sentences/describe.js';
import { exampleTable } from '../../../src/workloads/named-table.js';
import { workloadOf } from '../../../src/workloads/workload.js';
import { cases } from '../../support/cases.js';
import { TestDashboard } from '../../support/dashboard.js';
import { anySetup, POLICY_NAMES } from '../../support/random-runs.js';
import { demoSession } from '../../support/session.js';
import { anyJobs, job, runWorkload } from '../../support/workloads.js';

const workloadWith = (jobs: Job[], options = {}) => workloadOf({ jobs, warnings: [] }, options);
const DECIMALS = [
  job('mail', 3.7),
  job('build', 5.4, { arrival: 1.2 }),
  job('ping', 0.8, { arrival: 2.5 }),
  job('backup', 4.2, { arrival: 11.3 }),
];
const decimals = (policy: string, options = {}) =>
  new TestDashboard({ policy, workload: workloadWith(DECIMALS) }, options);

/** The times at which a key stops, until it goes no further. */
function stops(app: TestDashboard, key: string) {
  const time = () => Number(clockOf(app.view).split(' ')[1]);
  const times: number[] = [];
  for (let last = time(); app.press(key) && time() !== last && times.length < 999; last = time()) times.push(time());
  return times;
}

test('a table with decimals steps by decision: forwards, back, and forwards through the past', () => {
  const app = decimals('rr:quantum=2');
  expect(app.screen).toMatch(/^.*by decision[\s\S]*PgDn next decision/);
  // At 8.6, 13.4 and 15.4 a quantum has ended and the same job goes on.
  const times = [0.1, 1.3, 2.1, 2.6, 4.1, 5.7, 5.8, 6.5, 6.6, 8.6, 9.9, 10, 11.4, 13.4, 15.4, 15.5];
  expect(stops(app, 'pagedown')).toEqual(times);
  expect(app.screen).toContain('Workload done');
  expect(stops(app, 'left')).toEqual([0, ...times.slice(0, -1)].reverse());
  expect(app.screen).toContain('History starts at time 0');
  expect(stops(app, 'right')).toEqual(times);
});

test('a job that runs alone is not stopped by a policy that chooses anew in every tick', () => {
  const app = new TestDashboard({ policy: 'pennos', workload: workloadWith([job('A', 2.7)]) });
  expect(stops(app, 'pagedown')).toEqual([0.1, 2.7]);
});

test('d and the option choose the size of a step, and the screen says which it is', () => {
  const app = decimals('fcfs', { step: 'tick' });
  expect(app.press('pagedown', 'pagedown', 'escape').screen).toMatch(/^.*time 0.2 .*by tick[\s\S]*←→ tick/);
  expect(app.press('d', 'n').screen).toMatch(/^.*time 1.3 .*by decision[\s\S]*←→ decision/);
  expect(app.press('d', 'b').screen).toMatch(/^.*time 1.2 /);
});

test('the step after a question answers it, and a question about the past says PAST', () => {
  const app = decimals('srtf').press('ctrl-g');
  expect(app.screen).toMatch(/^(?!.*PAST).*time 1.2 [\s\S]*Who runs next/);
  expect(app.press('pagedown').screen).toMatch(/^.*time 1.3 /);
  stops(app, 'pagedown');
  expect(app.press('home', 'ctrl-g').screen).toMatch(/^.*WHO NEXT.*time 1.2 .*PAST[\s\S]*End present/);
  expect(app.press('pagedown').screen).toMatch(/^.*time 1.3 .*PAST: 14.2 units ago/);
  expect(app.press('end').screen).toMatch(/^(?!.*PAST).*time 15.5 /);
});

test('after a what-if, the decisions of the dropped ticks are gone', () => {
  const app = decimals('rr:quantum=2');
  stops(app, 'pagedown');
  app.press('home', 'pagedown').dashboard.applyInputs([{ kind: 'policy', spec: 'fcfs' }]);
  app.press('y');
  const forwards = stops(app, 'pagedown');
  expect(forwards).toEqual([1.3, 2.6, 3.7, 3.8, 9.1, 9.2, 9.9, 10, 11.4, 15.5]);
  expect(stops(app, 'pageup')).toEqual([0, 0.1, ...forwards.slice(0, -1)].reverse());
});

test('a long burst takes one press, and an idle machine says that nothing happened', () => {
  const long = new TestDashboard({ policy: 'fcfs', workload: workloadWith([job('A', 2500)]) }, { step: 'decision' });
  expect(stops(long, 'pagedown')).toEqual([1, 2500]);
  const idle = new TestDashboard({}, { step: 'decision' }).press('pagedown', 'pagedown');
  expect(idle.screen).toContain('Nothing was decided up to tick 1002');
});

test('the last step shows the end of periodic tasks, and the shell still works after it', () => {
  const workload = workloadOf(exampleTable('periodic'), { until: 11 });
  const app = new TestDashboard({ policy: 'edf', workload }, { step: 'decision' });
  expect([stops(app, 'pagedown').at(-1), app.screen]).toEqual([11, expect.stringContaining('Workload done')]);
  stops(app.press('sleep 1', 'enter'), 'pagedown');
  expect([app.dashboard.session.atPrompt, app.view.tick > 20]).toEqual([true, true]);
});

test('in a race, a step stops wherever a CPU changes hands under any policy, and the same way back', () => {
  const anyPolicies = fc.array(fc.constantFrom(...POLICY_NAMES), { minLength: 2, maxLength: 3 });
  const property = fc.property(anyJobs, anyPolicies, anySetup, (jobs, policies, setup) => {
    const workload = workloadWith(jobs, { setup });
    const rivals = policies.slice(1).map((policy) => demoSession({ policy, setup, workload }));
    const app = new TestDashboard({ policy: policies[0], setup, workload }, { rivals, step: 'decision' });
    const runs = policies.map((policy) => runWorkload(jobs, policy, { setup }));
    const changes = runs.flatMap(({ cpus }) =>
      cpus.flatMap((row) => [...row].flatMap((use, tick) => (tick > 0 && use !== row[tick - 1] ? tick + 1 : []))),
    );
    const forwards = stops(app, 'right');
    expect(forwards).toEqual(expect.arrayContaining(changes));
    expect(forwards.at(-1)).toBe(Math.max(...runs.map(({ ticks }) => ticks.length)));
    expect(stops(app, 'left')).toEqual([0, ...forwards.slice(0, -1)].reverse());
  });
  fc.assert(property, { numRuns: cases(12) });
});
