// Describes the source of a dashboard's events, which is either a running machine or a log that is played back.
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
  /** Only a log has findings, and only a log can come to an end. */
  readonly findings?: readonly LogFinding[];
  readonly isOver?: boolean;
  peekBlock(block: number): Uint8Array | undefined;
}
