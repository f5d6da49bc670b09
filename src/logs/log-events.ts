// Lists the events that a log records, and its name for each.
import type { MachineEvent } from '../events/events.js';

export const LOG_NAMES = {
  created: 'CREATE',
  scheduled: 'SCHEDULE',
  blocked: 'BLOCKED',
  unblocked: 'UNBLOCKED',
  stopped: 'STOPPED',
  continued: 'CONTINUED',
  exited: 'EXITED',
  signaled: 'SIGNALED',
  zombie: 'ZOMBIE',
  orphaned: 'ORPHAN',
  reaped: 'WAITED',
  reniced: 'NICE',
} as const;

export type LoggedEvent = Extract<MachineEvent, { type: keyof typeof LOG_NAMES }>;

export const isLogged = (event: MachineEvent): event is LoggedEvent => event.type in LOG_NAMES;
