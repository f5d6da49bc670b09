import { expect, test } from 'vitest';
import { workloadOf } from '../../../src/workloads/workload.js';
import { TestDashboard } from '../../support/dashboard.js';
import { job } from '../../support/workloads.js';

const jobs = [job('A', 6), job('B', 5), job('C', 4), job('D', 3)];
const open = (policy: string, setup = {}) =>
  new TestDashboard({ policy, setup, workload: workloadOf({ jobs, warnings: [] }, { setup }) });
const headerOf = ({ screen }: TestDashboard) => screen.slice(0, screen.search(/\n[╭┏]/)).split('\n');

test.each([
  ['rr', { switchCost: 1 }, 1, ['rr', 'switch cost 1']],
  ['priority', { locks: 'ceiling' }, 1, ['priority', 'locks: ceiling']],
  ['rr:quantum=3', { cpus: 2, queues: 'per-cpu' }, 1, ['rr:quantum=3', '2 CPUs', 'per-CPU queues']],
  ['fcfs', { cpus: 2, steal: 2, migrationCost: 0.5 }, 2, ['per-CPU queues', 'steal every 2', 'migration cost 0.5']],
  [
    'mlfq:allotment=2,boost=50,ties=arrival',
    { cpus: 2, steal: 2, switchCost: 1, firstSwitch: 'yes', migrationCost: 2, locks: 'inherit' },
    3,
    ['allotment=2,boost=50,ties=arrival', 'switch cost 1', 'first switch too', 'migration cost 2', 'locks: inherit'],
  ],
])('under %s with %j the header shows every changed setting, and holds still', (policy, setup, rows, settings) => {
  const app = open(policy, setup).step(12);
  for (const [keys, shown] of [
    [[], /PAUSED .*time \d/],
    [['home'], /PAUSED .*time 0 .*PAST/],
    [['ctrl-g'], /PAUSED.*time \d.*PAST/],
  ] as const) {
    const header = headerOf(app.press(...keys));
    expect([header.length, header[0], app.screen.split('\n').length]).toEqual([rows, expect.stringMatching(shown), 24]);
    for (const setting of settings) expect(header.join('\n')).toContain(setting);
  }
});

test('the header follows a change of protocol or speed, and names no default setting', () => {
  const app = open('fcfs').step(3);
  expect(headerOf(app)[0].trim()).toMatch(/^PennOS +PAUSED +time 3 +100 ms +fcfs +scratch disk$/);
  expect(headerOf(app.press('escape', 'l', '+', 'n', 'n', 'b'))[0]).toMatch(/PAST.* 50 ms .*locks: inherit/);
});
