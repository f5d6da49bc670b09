// The dashboard's menu: the built-in lessons and the example workloads, each on a demo disk of its own.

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

/** An example, and the policies that race on it. */
const RACES = [
  ['convoy', 'fcfs', 'srtf'],
  ['mixed', 'fcfs', 'sjf', 'srtf', 'rr'],
  ['interactive', 'rr:quantum=8', 'mlfq'],
  ['periodic', 'rm', 'edf'],
] as const;

export function menuEntries(policies?: readonly PolicyType[]): MenuEntry[] {
  const lessons = builtInLessons().map(([name, lesson]): MenuEntry => {
    const stage = (): Scenario => ({
      ...demoStage({ policy: lesson.policy, setup: lesson.setup, startTime: lesson.startTime }),
      lesson,
    });
    return { topic: lesson.topic ?? 'Lessons', name, title: lesson.title, isLesson: true, scenario: stage };
  });
  const workloads = exampleWorkloads().map((name): MenuEntry => {
    const table = exampleTable(name);
    const { policy = 'fcfs', setup } = table.suggested ?? {};
    const stage = (): Scenario => demoStage({ policy, policies, setup, workload: workloadOf(table, { setup }) });
    return { topic: 'Example workloads', name, title: table.title, scenario: stage };
  });
  const races = RACES.map(([name, ...texts]): MenuEntry => {
    const stage = (): Scenario => {
      const workload = workloadOf(exampleTable(name));
      const [first, ...others] = texts.map((policy) => demoStage({ policy, workload }));
      return { ...(first as Scenario), rivals: others.map(({ session }) => session) };
    };
    return { topic: 'Races', name, title: texts.join(' against '), scenario: stage };
  });
  return [...lessons, ...workloads, ...races];
}

function demoStage(
  options: Pick<SessionOptions, 'policy'> & Partial<SessionOptions>,
): Scenario & { readonly session: Session } {
  const disk = { device: memoryDevice(demoImage()), scratch: true, startTime: DEMO_TIME };
  const session = new Session({ ...disk, host: noHostFiles(NO_HOST_FILES), timeLimit, ...options });
  return { session, diskLabel: 'scratch disk', paused: true };
}
