import { memoryDevice } from '../../src/fat/block-device.js';
import { timeLimit } from '../../src/host/modules/time-limit.js';
import type { Lesson } from '../../src/lessons/lesson.js';
import { LessonPlayer } from '../../src/lessons/player.js';
import { DEMO_TIME, demoImage } from '../../src/machine/demo-disk.js';
import { noHostFiles } from '../../src/machine/no-host-files.js';
import { Session, type SessionOptions } from '../../src/machine/session.js';

/** On the demo disk, and not yet booted. */
export const demoSession = (options: Partial<SessionOptions> = {}) =>
  new Session({
    device: memoryDevice(demoImage()),
    scratch: true,
    startTime: DEMO_TIME,
    policy: 'pennos',
    host: noHostFiles('none in tests'),
    timeLimit,
    ...options,
  });

/** Plays every beat on the demo disk. Returns the steps that could not be carried out. */
export function playLesson(lesson: Lesson, beforeBoot: (session: Session) => void = () => {}) {
  const session = demoSession({ policy: lesson.policy, setup: lesson.setup, startTime: lesson.startTime });
  beforeBoot(session);
  session.boot();
  const player = new LessonPlayer(lesson, session);
  return lesson.beats.flatMap((_, beat) => {
    for (const _ of player.begin(beat));
    for (const _ of player.finish());
    return player.problem ?? [];
  });
}
