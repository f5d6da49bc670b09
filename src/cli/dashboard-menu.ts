// Builds the dashboard's menu of lessons, example workloads and races. Each entry gets a demo disk of its own.
import { memoryDevice } from '../fat/block-device.js';
import { exampleTable, exampleWorkloads } from '../host/input/table-files.js';
import { timeLimit } from '../host/modules/time-limit.js';
import { NO_HOST_FILES } from '../lessons/lesson.js';
import { DEMO_TIME, demoImage } from '../machine/demo-disk.js';
import { noHostFiles } from '../machine/no-host-files.js';
import { Session, type SessionOptions } from '../machine/session.js';
import type { PolicyType } from '../sched/policy.js';
import type { MenuEntry, Scenario } from '../tui/dashboard/scenario.js';
import { workloadOf } from '../workloads/workload.js';
import { builtInLessons } from './built-in-lessons.js';

/** Each race names an example table and the policies that run side by side on it. */
const RACES = [
  ['convoy', 'fcfs', 'srtf'],
  ['mixed', 'fcfs', 'sjf', 'srtf', 'rr'],
  ['interactive', 'rr:quantum=8', 'mlfq'],
  ['periodic', 'rm', 'edf'],
] as const;

export function menuEntries(policies?: readonly PolicyType[]): MenuEntry[] {
  const lessons = builtInLessons().map(([name, lesson]): MenuEntry => {
    const scenario = (): Scenario => ({
      ...demoScenario({ policy: lesson.policy, setup: lesson.setup, startTime: lesson.startTime }),
      lesson,
    });
    return { topic: lesson.topic ?? 'Lessons', name, title: lesson.title, isLesson: true, scenario };
  });
  const workloads = exampleWorkloads().map((name): MenuEntry => {
    const table = exampleTable(name);
    const { policy = 'fcfs', setup } = table.suggested ?? {};
    const scenario = (): Scenario => demoScenario({ policy, policies, setup, workload: workloadOf(table, { setup }) });
    return { topic: 'Example workloads', name, title: table.title, scenario };
  });
  const races = RACES.map(([name, ...specs]): MenuEntry => {
    const scenario = (): Scenario => {
      const workload = workloadOf(exampleTable(name));
      const [first, ...others] = specs.map((policy) => demoScenario({ policy, workload }));
      return { ...(first as Scenario), rivals: others.map(({ session }) => session) };
    };
    return { topic: 'Races', name, title: specs.join(' against '), scenario };
  });
  return [...lessons, ...workloads, ...races];
}

function demoScenario(
  options: Pick<SessionOptions, 'policy'> & Partial<SessionOptions>,
): Scenario & { readonly session: Session } {
  const disk = { device: memoryDevice(demoImage()), scratch: true, startTime: DEMO_TIME };
  const session = new Session({ ...disk, host: noHostFiles(NO_HOST_FILES), timeLimit, ...options });
  return { session, diskLabel: 'scratch disk', paused: true };
}
