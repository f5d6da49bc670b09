// Builds the dashboard's menu of lessons, example workloads and races. Each entry gets a demo disk of its own.
import { memoryDevice } from '../fat/block-device.js';
import { exampleTable, exampleWorkloads } from '../host/input/table-files.js';
import { timeLimit } from '../host/modules/time-limit.js';
import { NO_HOST_FILES } from '../lessons/lesson.js';
import { DEMO_TIME, demoImage } from '../machine/demo-disk.js';
import { noHostFiles } from '../machine/no-host-files.js';
import { Session } from '../machine/session.js';
import type { PolicyType } from '../sched/policy.js';
import type { MenuEntry, Scenario } from '../tui/dashboard/scenario.js';
import { contendersOf, type Problem } from '../workloads/problem.js';
import { builtInLessons } from './built-in-lessons.js';
import { checkProblem, type Surroundings } from './problem-sessions.js';

/** Each race names an example table, the first run's policy, and the rivals. */
const RACES = [
  ['convoy', 'fcfs', 'srtf'],
  ['mixed', 'fcfs', 'sjf', 'srtf', 'rr'],
  ['interactive', 'rr:quantum=8', 'mlfq'],
  ['periodic', 'rm', 'edf'],
  ['pathfinder', 'priority', 'locks=inherit'],
] as const;

const PAUSED_ON_SCRATCH_DISK = { diskLabel: 'scratch disk', paused: true };

export function menuEntries(policies?: readonly PolicyType[]): MenuEntry[] {
  const lessons = builtInLessons().map(([name, lesson]): MenuEntry => {
    const { policy, setup, startTime } = lesson;
    const scenario = (): Scenario => ({
      ...PAUSED_ON_SCRATCH_DISK,
      session: new Session({ ...demoSurroundings(), policy, setup, startTime }),
      lesson,
    });
    return { topic: lesson.topic ?? 'Lessons', name, title: lesson.title, isLesson: true, scenario };
  });
  const workloads = exampleWorkloads().map((name): MenuEntry => {
    const table = exampleTable(name);
    const { policy = 'fcfs', setup = {} } = table.suggested ?? {};
    const scenario = (): Scenario => problemScenario({ table, policy, rivals: [], setup }, policies);
    return { topic: 'Example workloads', name, title: table.title, scenario };
  });
  const races = RACES.map(([name, policy, ...rivals]): MenuEntry => {
    const problem = { table: exampleTable(name), policy, rivals, setup: {} };
    const titles = contendersOf(problem).map(({ title }) => title);
    return {
      topic: 'Races',
      name,
      title: titles.join(' against '),
      scenario: () => problemScenario(problem, policies),
    };
  });
  return [...lessons, ...workloads, ...races];
}

/** A dashboard at time 0, which is a race if there are rivals. Throws a WorkloadError if the problem cannot run. */
export function problemScenario(problem: Problem, policies?: readonly PolicyType[]): Scenario {
  const surroundings = { ...demoSurroundings(), policies };
  const makeSessions = checkProblem(problem, surroundings);
  return { ...PAUSED_ON_SCRATCH_DISK, ...makeSessions(surroundings) };
}

const demoSurroundings = (): Surroundings => ({
  device: memoryDevice(demoImage()),
  scratch: true,
  startTime: DEMO_TIME,
  host: noHostFiles(NO_HOST_FILES),
  timeLimit,
});
