// Races whose rivals differ in the machine as well as the policy.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { problemScenario } from '../../../src/scenarios/problem-sessions.js';
import { exampleTable } from '../../../src/workloads/named-table.js';
import { contendersOf } from '../../../src/workloads/problem.js';
import { runTable } from '../../../src/workloads/run.js';
import { WorkloadError } from '../../../src/workloads/workload.js';
import { TestDashboard } from '../../support/dashboard.js';
import { sandbox } from '../../support/sandbox.js';
import { anyJobs, job } from '../../support/workloads.js';

const problemOf = (table, policy, rivals, setup = {}) => ({
  table: typeof table === 'string' ? exampleTable(table) : { jobs: table, warnings: [] },
  policy,
  rivals,
  setup,
});

function finished(problem) {
  const app = new TestDashboard({}, problemScenario(problem));
  while (app.dashboard.playback.race.isRunning) app.step();
  return app;
}

test("a rival's averages are those of its own run, or the race is refused", () => {
  const anyRival = fc
    .subarray(['rr:quantum=1.5', 'cpus=3', 'switch-cost=0.5', 'first-switch', 'steal=1', 'migration-cost=1'])
    .map((words) => words.join(',') || 'srtf');
  let raced = 0;
  const anyPolicy = fc.constantFrom('fcfs', 'rr', 'priority', 'pennos', 'lottery');
  const property = fc.property(anyJobs, anyPolicy, fc.array(anyRival, { minLength: 1, maxLength: 3 }), (...parts) => {
    const problem = problemOf(...parts);
    let app;
    try {
      app = finished(problem);
    } catch (error) {
      return void expect(error.message).toContain('would change the schedule');
    }
    raced++;
    const shown = app.dashboard.playback.race
      .viewsAtTimeOf(app.view)
      .map(({ processes: { totals, workload } }) =>
        [totals.waiting, totals.turnaround].map((total) => total / workload.ticksAUnit),
      );
    const alone = contendersOf(problem).map((contender) => {
      const { jobs } = runTable(problem.table, contender);
      return ['waiting', 'turnaround'].map((key) => jobs.reduce((sum, each) => sum + each[key], 0));
    });
    expect(shown).toEqual(alone);
  });
  fc.assert(property, { numRuns: 20, seed: 22 });
  expect(raced).toBeGreaterThan(10);
});

test('the menu races plain locks against inheritance', () => {
  const app = new TestDashboard().press('ctrl-n', 'up');
  expect(app.screen).toContain('locks=plain against locks=inherit');
  expect(app.press('enter').step(15).screen).toMatch(
    /┃locks=plain .* 1 missed.*┃locks=inherit .* none missed.*locks=plain runs medium, locks=inherit runs low/s,
  );
});

test('the header names only the settings that all the runs have', () => {
  const { screen } = finished(problemOf('convoy', 'fcfs', ['cpus=1'], { cpus: 2, switchCost: 1 }));
  expect(screen.split('\n')[0]).toMatch(/race {2}switch cost 1 /);
  expect(screen).toMatch(/┃cpus=2 .*CPU 0.*CPU 1.*┃cpus=1 .*┃CPU {2}/s);
});

test("every run's title and figures stay at 80x24, however many CPUs and settings there are", () => {
  const rivals = ['cpus=8', 'cpus=8,rr:quantum=1,switch-cost=1', 'cpus=7,migration-cost=2'];
  const problem = problemOf('mixed', 'fcfs', rivals, { cpus: 6 });
  const { screen } = finished(problem);
  for (const { title } of contendersOf(problem)) expect(screen).toContain(`┃${title} `);
  expect(screen.match(/average waiting/g)).toHaveLength(4);
  expect(screen).toContain('rows need a taller terminal');
});

test('a verdict says which machine it holds for', () => {
  expect(finished(problemOf('periodic', 'rm', ['cpus=2'])).screen).toContain('Under rm (2 CPUs): schedulable.');
});

test.each([
  [problemOf('convoy', 'nope', []), "unknown policy 'nope'"],
  [problemOf('convoy', 'pennos', ['switch-cost=0.5']), 'ticks of 0.5, which would change the schedule under pennos'],
  [problemOf([job('A', 1, { priority: 7 })], 'fcfs', ['pennos']), /the rival pennos cannot run: .*has priority 7/],
  [problemOf([job('A', 1, { affinity: [1] })], 'fcfs', ['cpus=1'], { cpus: 2 }), /rival cpus=1 cannot run: .*no CPU 1/],
])('a problem that cannot run is refused with the cause (%#)', (problem, cause) => {
  expect(() => problemScenario(problem)).toThrow(WorkloadError);
  expect(() => problemScenario(problem)).toThrow(cause);
});

test('--versus takes settings of the machine, and an export shows them', () => {
  const { run, text } = sandbox({ jobs: 'burst\n2\n1' });
  const race = (rival) => run('pennos-tui', ['--workload', 'jobs', '--versus', rival, '--export', 'a.svg']);
  expect(race('cpus=9')).toMatchObject({ code: 2, err: expect.stringContaining('cpus is a whole number from 1 to 8') });
  expect(race('cpus=2').code).toBe(0);
  expect(text('a.svg')).toMatch(/cpus=1.*cpus=2/s);
});

test("--workload takes a saved table's settings, unless flags say otherwise", () => {
  const { run, text } = sandbox({
    jobs: '# PennOS table 1\n# policy sjf\n# versus cpus=2\n# switch-cost 1\n# until 3\nburst\n5\n4',
  });
  const screenWith = (...flags) => {
    expect(run('pennos-tui', ['--workload', 'jobs', '--export', 'a.svg', ...flags])).toMatchObject({ code: 0 });
    return text('a.svg').replace(/(\s*<[^>]*>\s*)+/g, ' ');
  };
  expect(screenWith()).toMatch(/time 3.*switch cost 1.*cpus=1.*cpus=2/s);
  expect(screenWith('--versus', 'fcfs', '--until', '2', '--switch-cost', '2')).toMatch(
    /time 2.*switch cost 2.*sjf.*fcfs/s,
  );
});
