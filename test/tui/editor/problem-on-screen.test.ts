import { expect, test } from 'vitest';
import { loadLesson } from '../../../src/cli/dashboard-setup.js';
import { BUILT_IN_LESSONS } from '../../../src/lessons/built-in/index.js';
import { parseLesson } from '../../../src/lessons/parse.js';
import { parseSpec } from '../../../src/sched/settings/spec.js';
import { problemOnScreen } from '../../../src/tui/editor/problem-on-screen.js';
import { History } from '../../../src/tui/history/history.js';
import { tableInText } from '../../../src/workloads/tables/read.js';
import { workloadOf } from '../../../src/workloads/workload.js';
import { demoSession, playLesson } from '../../support/session.js';

/** Plays a lesson, and keeps the view at the start of each workload. */
function played(lesson) {
  const history = new History();
  const views = [];
  let session = demoSession();
  playLesson(lesson, (own) => {
    session = own;
    own.bus.subscribe(history.listen);
    own.bus.subscribe(({ type }) => type === 'workload-started' && views.push(history.present.copy()));
  });
  return { session, history, views };
}

function booted(options) {
  const history = new History();
  const session = demoSession(options);
  session.bus.subscribe(history.listen);
  session.boot();
  return { session, history };
}

const workloadsIn = (lesson) =>
  lesson.beats.flatMap(({ steps }) => [...steps].flatMap((step) => step.input?.workload ?? []));
const LESSONS = [...BUILT_IN_LESSONS.keys()]
  .map((name) => [name, loadLesson(name).lesson])
  .filter(([, lesson]) => workloadsIn(lesson).length > 0);

test.each(LESSONS)('each problem of the lesson %s gives the jobs that it runs', (_, lesson) => {
  const { session, views } = played(lesson);
  const problems = views.map((view) => problemOnScreen(session, view));
  expect(problems.map((problem) => workloadOf(problem.table, problem))).toEqual(workloadsIn(lesson));
  expect(problems.map(({ policy }) => parseSpec(policy).text)).toEqual(views.map((view) => view.scheduler.policy.spec));
});

test("a lesson's table comes as it was written", () => {
  const table = 'name,burst (ms),priority (9 = highest),slice\nA,1.5,9,0.25\nB,2,1,1\n';
  const text = `policy rr:quantum=3\ncpus 2\nlocks inherit\nsay One\nworkload mine until 3\n${table}end\nrun 2\n`;
  const { session, history } = played(parseLesson(new TextEncoder().encode(text), '').lesson);
  expect(problemOnScreen(session, history.present)).toEqual({
    table: { ...tableInText(table, 6), name: 'mine' },
    policy: 'rr:quantum=3',
    rivals: [],
    setup: { cpus: 2, locks: 'inherit' },
    until: 3,
  });
});

test('the settings are those of the tick on screen, in the unit of the table', () => {
  const table = tableInText('name,burst,period,priority (9 = highest)\nA,1.5,4,9\nB,2,6,1\n', 1);
  const setup = { cpus: 2, queues: 'per-cpu', switchCost: 0.5, firstSwitch: 'yes', migrationCost: 1 };
  const { session, history } = booted({ policy: 'fcfs', setup, workload: workloadOf(table, { setup }) });
  session.tick();
  const past = history.present.tick;
  session.apply({ kind: 'policy', spec: 'priority:best=low' });
  session.apply({ kind: 'setup', changes: { steal: 1.5, switchCost: 0, locks: 'inherit' } });
  session.tick();
  const [before, now] = [history.viewAt(past), history.present].map((view) => problemOnScreen(session, view));
  expect([before.table.jobs, before.table.best, before.until]).toEqual([table.jobs, 'high', undefined]);
  expect([before.policy, before.setup]).toEqual(['fcfs', setup]);
  expect(now.policy).toContain('best=low');
  expect(now.setup).toEqual({ cpus: 2, steal: 1.5, firstSwitch: 'yes', migrationCost: 1, locks: 'inherit' });
});

test('an end that was asked for is kept', () => {
  const { session, history } = booted({ workload: workloadOf(tableInText('burst,period\n1,4\n', 1), { until: 6.5 }) });
  expect(problemOnScreen(session, history.present).until).toBe(6.5);
});

test('without a workload there is no problem', () => {
  const { session, history } = booted({});
  expect(problemOnScreen(session, history.present)).toBeUndefined();
});
