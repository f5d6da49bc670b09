// Builds the dashboard's menu of lessons, example workloads and races. Each entry gets a demo disk of its own.
import { builtInLessons } from '../lessons/built-in-lessons.js';
import { Session } from '../machine/session.js';
import type { MenuEntry, Scenario } from '../tui/dashboard/scenario.js';
import { exampleTable, exampleWorkloads } from '../workloads/named-table.js';
import { contendersOf } from '../workloads/problem.js';
import { problemScenario } from './problem-sessions.js';
import { demoSurroundings, type Modules, SCRATCH_DISK } from './surroundings.js';

/** Each race names an example table, the first run's policy, and the rivals. */
const RACES = [
  ['convoy', 'fcfs', 'srtf'],
  ['mixed', 'fcfs', 'sjf', 'srtf', 'rr'],
  ['interactive', 'rr:quantum=8', 'mlfq'],
  ['periodic', 'rm', 'edf'],
  ['pathfinder', 'priority', 'locks=inherit'],
] as const;

export function menuEntries(modules?: Modules): MenuEntry[] {
  const lessons = builtInLessons().map(([name, lesson]): MenuEntry => {
    const { policy, setup, startTime } = lesson;
    const scenario = (): Scenario => ({
      diskLabel: SCRATCH_DISK,
      paused: true,
      session: new Session({ ...demoSurroundings(), policy, setup, startTime }),
      lesson,
    });
    return { topic: lesson.topic ?? 'Lessons', name, title: lesson.title, isLesson: true, scenario };
  });
  const workloads = exampleWorkloads().map((name): MenuEntry => {
    const table = exampleTable(name);
    const { policy = 'fcfs', setup = {} } = table.suggested ?? {};
    const scenario = (): Scenario => problemScenario({ table, policy, rivals: [], setup }, modules);
    return { topic: 'Example workloads', name, title: table.title, scenario };
  });
  const races = RACES.map(([name, policy, ...rivals]): MenuEntry => {
    const problem = { table: exampleTable(name), policy, rivals, setup: {} };
    const titles = contendersOf(problem).map(({ title }) => title);
    return {
      topic: 'Races',
      name,
      title: titles.join(' against '),
      scenario: () => problemScenario(problem, modules),
    };
  });
  return [...lessons, ...workloads, ...races];
}
