// Gives each process one label and one colour, which are the same in every pane.
import { INIT_PID } from '../../abi/limits.js';
import type { EventOf, JobOutline } from '../../events/events.js';

export interface ProcessLabel {
  readonly pid: number;
  readonly name: string;
  /** The PID and the name, as in `3 sleep`. A workload's job has only its name, as in a textbook. */
  readonly label: string;
  /** The number of a colour. Init and the first shell are drawn as plain text. */
  readonly tone: 'text' | number;
  /** The job's index in the workload, or undefined for any other process. */
  readonly job: number | undefined;
}

const FIRST_USER_PID = INIT_PID + 2;
/** The PID that stands for no process. It is not 0, because logs from other implementations use PID 0. */
export const NO_PID = -2;

export const NO_LABEL: ProcessLabel = { pid: NO_PID, name: '', label: '', tone: 'text', job: undefined };

export function labelForProcess({ pid, argv: [name = ''], job }: EventOf<'created'>): ProcessLabel {
  const isPlain = pid < FIRST_USER_PID && /init|shell/.test(name);
  const colourByPid = pid < FIRST_USER_PID ? pid + 4 : pid - FIRST_USER_PID;
  const tone = job ?? (isPlain ? 'text' : colourByPid);
  return { pid, name, label: job === undefined ? `${pid} ${name}` : name, tone, job };
}

export const labelForFutureJob = ({ name }: JobOutline, job: number): ProcessLabel => ({
  pid: -1,
  name,
  label: name,
  tone: job,
  job,
});

/** Tells whether the process is init or the first shell. */
export const isInitOrShell = ({ tone }: ProcessLabel): boolean => tone === 'text';
