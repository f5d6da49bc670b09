// Where a dashboard's events come from: a session, or a log that is played.

import type { LogFinding } from '../../logs/findings.js';
import type { Session, SessionOptions } from '../../machine/session.js';

export interface Source
  extends Pick<
    Session,
    | 'bus'
    | 'boot'
    | 'tick'
    | 'runWhile'
    | 'replay'
    | 'apply'
    | 'inputs'
    | 'halted'
    | 'atPrompt'
    | 'hasWorkload'
    | 'commandNames'
  > {
  readonly options: Pick<SessionOptions, 'scratch' | 'policies' | 'setup' | 'workload'>;
  /** Only a log has these. */
  readonly findings?: readonly LogFinding[];
  readonly isOver?: boolean;
  peekBlock(block: number): Uint8Array | undefined;
}
