// Runs a table and records, for each tick and CPU, which job the scheduler chose and why.

import type { Watchdog } from '../../abi/ports.js';
import { plural, printable } from '../../abi/text.js';
import type { Listener } from '../../events/bus.js';
import type { MachineEvent } from '../../events/events.js';
import { describeInheritance } from '../../events/lock-events.js';
import { isBetweenJobs, isLockWait } from '../../events/process-events.js';
import { formatReason } from '../../events/reason.js';
import { type CpuEvent, isCpuEvent } from '../../events/scheduler-events.js';
import type { PolicyChoice } from '../choose-policies.js';
import { formatTicks } from '../report/format-ticks.js';
import { type Run, runTable } from '../run.js';
import { IDLE, SWITCHING } from '../schedule.js';
import type { Table } from '../tables/table.js';
import { type RunOptions, WorkloadError } from '../workload.js';
import { Candidates } from './candidates.js';

const MAX_TICKS_EXPLAINED = 100_000;

export interface Decision {
  readonly tick: number;
  readonly cpu: number;
  /** The job's index in the table, IDLE or SWITCHING. */
  readonly job: number;
  readonly why: string;
  readonly isTie: boolean;
  /** The policy had more than one candidate, or the CPU changed jobs. Only then are the candidates listed. */
  readonly isSignificant: boolean;
  readonly candidates: readonly string[];
  /** What has happened since the previous decision, such as "B arrives". */
  readonly changes: readonly string[];
}

export function runWithDecisions(
  table: Table,
  options: PolicyChoice & RunOptions,
  watchdog?: Watchdog,
): { run: Run; decisions: Decision[] } {
  const decisions: Decision[] = [];
  const jobIndexByPid = new Map<number, number>();
  const ticksRun = new Map<number, number>();
  /** The priorities that a lock or aging has changed. */
  const changedPriorities = new Map<number, number | undefined>();
  const lastJobOnCpu: (number | undefined)[] = [];
  let changes: string[] = [];
  let ticksAUnit = 1;
  let lastChoiceTick = -1;
  const nameOf = (pid: number): string => printable(table.jobs[jobIndexByPid.get(pid) ?? -1]?.name ?? '');
  const time = (ticks: number): string => formatTicks(ticks, ticksAUnit);
  const ready = new Candidates();
  const describeCandidate = (pid: number, queue: string | undefined): string => {
    const { burst = 0, priority, tickets } = table.jobs[jobIndexByPid.get(pid) ?? -1] ?? {};
    const left = `${time(Math.round(burst * ticksAUnit) - (ticksRun.get(pid) ?? 0))} left`;
    const weight =
      ready.policy?.proportional && tickets
        ? plural(tickets, 'ticket')
        : `priority ${changedPriorities.get(pid) ?? priority}`;
    const detail = queue ?? (ready.policy?.best && weight);
    return `${nameOf(pid)} (${detail ? `${detail}, ` : ''}${left})`;
  };
  const reasonFor = (event: CpuEvent): string => {
    if (event.type === 'idle') return 'Nothing is ready for it, so the CPU idles.';
    if (event.type === 'switching') return `The CPU is switching to ${nameOf(event.pid)}.`;
    const { atStart = event.reason.template } = event.reason;
    return formatReason(
      { ...event.reason, template: atStart },
      { who: nameOf(event.pid), unit: 'time unit', nameOf, time },
    );
  };
  const recordDecision = (event: CpuEvent, tick: number): void => {
    if (tick > MAX_TICKS_EXPLAINED)
      throw new WorkloadError(
        `only runs of up to ${MAX_TICKS_EXPLAINED.toLocaleString('en')} ticks are explained or checked`,
      );
    const cpu = event.cpu ?? 0;
    const pid = event.type === 'idle' ? 0 : event.pid;
    const job = event.type === 'switching' ? SWITCHING : (jobIndexByPid.get(pid) ?? IDLE);
    const isSignificant = lastChoiceTick === tick || lastJobOnCpu[cpu] !== job;
    decisions.push({
      tick,
      cpu,
      job,
      why: reasonFor(event),
      isSignificant,
      changes,
      candidates: isSignificant && job !== IDLE ? ready.of(cpu, describeCandidate) : [],
      isTie: event.type === 'scheduled' && event.reason.isTie === true,
    });
    if (event.type === 'scheduled') ticksRun.set(pid, (ticksRun.get(pid) ?? 0) + 1);
    lastJobOnCpu[cpu] = job;
    changes = [];
  };

  const listen: Listener = (event, tick) => {
    if (isCpuEvent(event)) recordDecision(event, tick);
    else if (event.type === 'workload-started') ticksAUnit = event.ticksAUnit;
    else if (event.type === 'choosing') lastChoiceTick = tick;
    else if (event.type === 'created') jobIndexByPid.set(event.pid, event.job ?? IDLE);
    else if (event.type === 'lent') changedPriorities.set(event.pid, event.priority);
    else if (event.type === 'figure' && ready.policy?.figureIsPriority) changedPriorities.set(event.pid, event.value);
    else if (event.type === 'completed') ticksRun.delete(event.pid);
    const phrase = ready.apply(event) ?? describeEvent(event, time);
    if (phrase && 'pid' in event) changes.push(`${nameOf(event.pid)} ${phrase}`);
  };
  return { run: runTable(table, options, watchdog, listen), decisions };
}

function describeEvent(event: MachineEvent, time: (ticks: number) => string): string | undefined {
  switch (event.type) {
    case 'created':
      return 'arrives';
    case 'exited':
    case 'completed':
      return 'is complete';
    case 'unblocked':
      if (event.semaphore) return `is handed a unit of ${printable(event.semaphore.name)}`;
      return event.isRelease ? 'is released' : 'is ready again';
    case 'blocked':
      if (isLockWait(event.wait)) return `waits for ${printable(event.wait.name)}`;
      return isBetweenJobs(event.wait) ? undefined : 'starts I/O';
    case 'locked':
    case 'unlocked':
      return `${event.type === 'locked' ? 'takes' : 'gives back'} ${printable(event.name)}`;
    case 'lent':
      return describeInheritance(event, time).replace('was', 'is').replace('went', 'goes');
    case 'missed':
      return 'misses its deadline';
    case 'stolen':
      return `is stolen by CPU ${event.to}`;
    default:
      return undefined;
  }
}
