// A run together with what the scheduler decided, and why.

import type { Watchdog } from '../../abi/ports.js';
import { printable } from '../../abi/text.js';
import type { Listener } from '../../events/bus.js';
import type { MachineEvent } from '../../events/events.js';
import { isBetweenJobs, isLockWait } from '../../events/process-events.js';
import { wordReason } from '../../events/reason.js';
import type { CpuEvent } from '../../events/scheduler-events.js';
import { isCpuEvent } from '../../events/scheduler-events.js';
import type { Choice } from '../choose-policies.js';
import { spellTicks } from '../report/axis.js';
import type { Run } from '../run.js';
import { runTable } from '../run.js';
import { IDLE, SWITCHING } from '../schedule.js';
import type { Conditions, Table } from '../workload.js';
import { WorkloadError } from '../workload.js';

const MAX_TICKS_EXPLAINED = 100_000;

export interface Decision {
  readonly tick: number;
  readonly cpu: number;
  /** The job's place in the table, IDLE or SWITCHING. */
  readonly job: number;
  readonly why: string;
  readonly isTie: boolean;
  /** The policy had more than one candidate, or the CPU changed hands. Only then are the candidates listed. */
  readonly matters: boolean;
  readonly candidates: readonly string[];
  /** What has happened since the tick before. */
  readonly news: readonly string[];
}

export function decide(
  table: Table,
  conditions: Choice & Conditions,
  watchdog?: Watchdog,
): { run: Run; decisions: Decision[] } {
  const decisions: Decision[] = [];
  const places = new Map<number, number>();
  const ran = new Map<number, number>();
  const ready = new Map<number, number | undefined>();
  const last: (number | undefined)[] = [];
  let news: string[] = [];
  let ticksAUnit = 1;
  let choiceAt = -1;
  const nameOf = (pid: number): string => printable(table.jobs[places.get(pid) ?? -1]?.name ?? '');
  const time = (ticks: number): string => spellTicks(ticks, ticksAUnit);
  const withWorkLeft = (pid: number): string =>
    `${nameOf(pid)} (${time(Math.round((table.jobs[places.get(pid) ?? -1]?.burst ?? 0) * ticksAUnit) - (ran.get(pid) ?? 0))} left)`;

  let candidates = new Map<number, string>();
  const decideOn = (event: CpuEvent, tick: number): void => {
    if (tick > MAX_TICKS_EXPLAINED)
      throw new WorkloadError(
        `only runs of up to ${MAX_TICKS_EXPLAINED.toLocaleString('en')} ticks are explained or checked`,
      );
    const cpu = event.cpu ?? 0;
    const pid = event.type === 'idle' ? 0 : event.pid;
    const job = event.type === 'idle' ? IDLE : event.type === 'switching' ? SWITCHING : (places.get(pid) ?? IDLE);
    const why =
      event.type === 'scheduled'
        ? wordReason(event.reason, { who: nameOf(pid), nameOf, time })
        : event.type === 'idle'
          ? 'Nothing is ready for it, so the CPU idles.'
          : `The CPU is switching to ${nameOf(pid)}.`;
    const matters = choiceAt === tick || last[cpu] !== job;
    if (cpu === 0)
      candidates = new Map([...ready.keys()].slice(0, MOST_LISTED).map((each) => [each, withWorkLeft(each)]));
    const own = matters
      ? [...candidates].filter(([each]) => (ready.get(each) ?? cpu) === cpu).map(([, text]) => text)
      : [];
    const unlisted = matters && ready.size > MOST_LISTED ? ['…'] : [];
    decisions.push({
      tick,
      cpu,
      job,
      why,
      matters,
      news,
      candidates: [...own, ...unlisted],
      isTie: event.type === 'scheduled' && event.reason.isTie === true,
    });
    if (event.type === 'scheduled') ran.set(pid, (ran.get(pid) ?? 0) + 1);
    last[cpu] = job;
    news = [];
  };

  const listen: Listener = (event, tick) => {
    if (isCpuEvent(event)) decideOn(event, tick);
    else if (event.type === 'workload-started') ticksAUnit = event.ticksAUnit;
    else if (event.type === 'choosing') choiceAt = tick;
    else if (event.type === 'created') places.set(event.pid, event.job ?? IDLE);
    else if (event.type === 'queued') ready.set(event.pid, event.cpu);
    else if (event.type === 'blocked' || event.type === 'zombie') ready.delete(event.pid);
    else if (event.type === 'completed') ran.delete(event.pid);
    const deed = deedIn(event);
    if (deed && 'pid' in event) news.push(`${nameOf(event.pid)} ${deed}`);
  };
  return { run: runTable(table, conditions, watchdog, listen), decisions };
}

const MOST_LISTED = 20;

function deedIn(event: MachineEvent): string | undefined {
  switch (event.type) {
    case 'created':
      return 'arrives';
    case 'exited':
    case 'completed':
      return 'is complete';
    case 'unblocked':
      return event.isRelease ? 'is released' : 'is ready again';
    case 'blocked':
      return isLockWait(event.wait)
        ? `waits for ${printable(event.wait.name)}`
        : isBetweenJobs(event.wait)
          ? undefined
          : 'starts I/O';
    case 'locked':
    case 'unlocked':
      return `${event.type === 'locked' ? 'takes' : 'gives back'} ${printable(event.name)}`;
    case 'missed':
      return 'misses its deadline';
    case 'stolen':
      return `is stolen by CPU ${event.to}`;
    default:
      return undefined;
  }
}
