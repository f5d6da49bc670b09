import { expect, test } from 'vitest';
import { exampleTable } from '../../../src/workloads/named-table.js';
import { workloadOf } from '../../../src/workloads/workload.js';
import { TestDashboard } from '../../support/dashboard.js';
import { demoSession } from '../../support/session.js';

const workload = workloadOf(exampleTable('pathfinder'));

test('a policy that ignores lent priorities says so for as long as they are lent', () => {
  const app = new TestDashboard({ policy: 'fcfs', workload }).step(2);
  expect(app.screen).not.toContain('in vain');
  expect(app.press('escape', 'l', 'n', 'n').screen).toContain('fcfs ignores priorities, so inherit lends in vain');
  expect(new TestDashboard({ policy: 'priority', workload, setup: { locks: 'inherit' } }).step(3).screen).not.toContain(
    'in vain',
  );
});

test('edf lends in vain only where no job has a deadline', () => {
  const screenOf = (name: string) =>
    new TestDashboard({ policy: 'edf', workload: workloadOf(exampleTable(name)), setup: { locks: 'inherit' } }).step(1)
      .screen;
  expect(screenOf('deadlock')).toContain('in vain');
  expect(screenOf('pathfinder')).not.toContain('in vain');
});

test('a race marks the policies that ignore lent priorities', () => {
  const options = { workload, setup: { locks: 'inherit' } } as const;
  const app = new TestDashboard(
    { ...options, policy: 'fcfs' },
    { rivals: [demoSession({ ...options, policy: 'priority' })] },
  );
  expect(app.step(20).screen.match(/\w+(?= +ignores inherit)/g)).toEqual(['fcfs']);
});

test.each([false, true])('the clock stops where a workload deadlocks (in a race: %s)', (races) => {
  const stuck = { policy: 'rr:quantum=1', workload: workloadOf(exampleTable('deadlock')) };
  const app = new TestDashboard(stuck, races ? { rivals: [demoSession({ ...stuck, policy: 'rr' })] } : {});
  const { playback } = app.dashboard;
  playback.resume();
  for (let ticks = 0; ticks < 50 && !playback.paused; ticks++) playback.advance();
  expect(app.screen).toMatch(/PAUSED +time \d /);
  expect(app.screen).toMatch(races ? /deadlock[\s\S]*deadlock/ : /Deadlock: [\s\S]*No job can go on/);
});

test('five forks on four CPUs are all on screen at 80x24', () => {
  const app = new TestDashboard({ setup: { cpus: 4 } }).sh('dine 5 &').step(30);
  expect(app.screen.match(/fork\d:\d←\d/g)).toEqual(['fork0:4←8', 'fork1:5←4', 'fork2:6←5', 'fork3:7←6', 'fork4:8←7']);
});
