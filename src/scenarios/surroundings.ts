// Defines what a machine needs apart from what it runs, and gives the demo machine's share of that.
import type { TimeLimit } from '../abi/ports.js';
import { memoryDevice } from '../fat/block-device.js';
import { NO_HOST_FILES } from '../lessons/lesson.js';
import { DEMO_TIME, demoImage } from '../machine/demo-disk.js';
import { noHostFiles } from '../machine/no-host-files.js';
import type { SessionOptions } from '../machine/session.js';

/** A machine's disk, time of day, host files and loaded modules. */
export type Surroundings = Omit<SessionOptions, 'policy' | 'setup' | 'workload'>;

/** The policies that the user's modules add, and the timer that stops one that loops. A page has neither. */
export type Modules = Partial<Pick<Surroundings, 'policies' | 'timeLimit'>>;

/** Only loaded code is watched, so a machine without modules needs no timer. */
export const NO_TIME_LIMIT: TimeLimit = { run: (step) => ({ result: step() }), batch: (ticks) => ticks() };

export const SCRATCH_DISK = 'scratch disk';

export const demoSurroundings = ({ policies, timeLimit = NO_TIME_LIMIT }: Modules = {}): Surroundings => ({
  device: memoryDevice(demoImage()),
  scratch: true,
  startTime: DEMO_TIME,
  host: noHostFiles(NO_HOST_FILES),
  policies,
  timeLimit,
});
