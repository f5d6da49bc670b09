// A process has one label and one colour, the same in every pane.
import { INIT_PID } from '../../abi/limits.js';
import type { EventOf, JobOutline } from '../../events/events.js';

export interface ProcessLabel {
  readonly pid: number;
  readonly name: string;
  /** A workload's job goes by its name alone, as in a textbook. */
  readonly label: string;
  /** init and the first shell stay plain. */
  readonly tone: 'text' | number;
  /** Its place in the workload's outline. */
  readonly job: number | undefined;
}

const FIRST_USER_PID = INIT_PID + 2;
/** Some other implementations have a PID 0. */
export const NOBODY = -2;

export const NO_LABEL: ProcessLabel = { pid: NOBODY, name: '', label: '', tone: 'text', job: undefined };

export function labelForProcess({ pid, argv: [name = ''], job }: EventOf<'created'>): ProcessLabel {
  const isPlain = pid < FIRST_USER_PID && /init|shell/.test(name);
  const byPid = pid < FIRST_USER_PID ? pid + 4 : pid - FIRST_USER_PID;
  const tone = job ?? (isPlain ? 'text' : byPid);
  return { pid, name, label: job === undefined ? `${pid} ${name}` : name, tone, job };
}

/** A job that has not arrived. */
export const labelForFutureJob = ({ name }: JobOutline, job: number): ProcessLabel => ({
  pid: -1,
  name,
  label: name,
  tone: job,
  job,
});

export const isSystem = ({ tone }: ProcessLabel): boolean => tone === 'text';
