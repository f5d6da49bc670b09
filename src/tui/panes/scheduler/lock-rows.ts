// Draws a row for each lock and semaphore, with its holder or its count, and the processes that wait for it.
import { isLockWait } from '../../../events/process-events.js';
import { fit, flow, type Line, muted, type Size, span, strong, widthOf } from '../../../text/line.js';
import { shortened, textWidth, wrapText } from '../../../text/width.js';
import { chainSentences } from '../../sentences/waits-for.js';
import type { ProcessRecord } from '../processes/processes-view.js';
import type { LockRecord } from './locks-view.js';
import type { SchedulerContext } from './scheduler-context.js';

const LONGEST_LOCK_NAME = 12;

type Waiters = ReadonlyMap<string, readonly ProcessRecord[]>;

/** The colon keeps a name such as fork0 apart from its holder's PID. */
const titleOf = ({ name, count }: LockRecord): string =>
  `${shortened(name, LONGEST_LOCK_NAME)}${count === undefined ? ':' : ''}`;

export function lockRows(context: SchedulerContext, size: Size): Line[] {
  const waiters = new Map<string, ProcessRecord[]>();
  for (const process of context.processes.alive.values()) {
    if (!isLockWait(process.wait)) continue;
    const queue = waiters.get(process.wait.name) ?? [];
    queue.push(process);
    waiters.set(process.wait.name, queue);
  }
  const rows = (context.locks.all.size <= size.height ? oneRowEach : compactRows)(context, waiters, size);
  const chains = context.isZoomed
    ? chainSentences(context, size.height).flatMap((text) => wrapText(text, size.width))
    : [];
  return [...rows, ...chains.map((row) => [span(row)])].slice(0, size.height);
}

function oneRowEach(context: SchedulerContext, waiters: Waiters, { width }: Size): Line[] {
  const all = [...context.locks.all.values()];
  const nameWidth = 1 + Math.max(5, ...all.map((lock) => textWidth(titleOf(lock))));
  const draw = ({ who }: ProcessRecord): Line => [context.label(who)];
  return all.map((lock) => {
    const start = [...fit([strong(titleOf(lock), 'accent')], nameWidth), ...holderOrCount(context, lock, draw)];
    const queue = waiters.get(lock.name);
    if (!queue) return start;
    const [names = []] = flow(queue, draw, { width: width - widthOf(start) - 3, height: 1 });
    return [...start, strong(' ← ', 'warn'), ...names];
  });
}

/** When space is tight, locks share rows and processes are shown by PID. Locks with waiters come first. */
function compactRows(context: SchedulerContext, waiters: Waiters, size: Size): Line[] {
  const importance = ({ name, holder }: LockRecord): number => (waiters.has(name) ? 2 : Number(holder !== undefined));
  const pidLabel = ({ who }: ProcessRecord): Line => [
    context.label(who.job === undefined ? { ...who, label: String(who.pid) } : who),
  ];
  const draw = (lock: LockRecord): Line => {
    const [first, ...others] = waiters.get(lock.name) ?? [];
    const queue = first
      ? [strong('←', 'warn'), ...pidLabel(first), muted(others.length > 0 ? `+${others.length}` : '')]
      : [];
    return [
      strong(lock.count === undefined ? titleOf(lock) : `${titleOf(lock)} `, 'accent'),
      ...holderOrCount(context, lock, pidLabel),
      ...queue,
    ];
  };
  return flow(
    [...context.locks.all.values()].sort((a, b) => importance(b) - importance(a)),
    draw,
    size,
  );
}

function holderOrCount(
  { processes }: SchedulerContext,
  { holder, count }: LockRecord,
  draw: (holder: ProcessRecord) => Line,
): Line {
  if (count !== undefined) return [strong(`= ${count}`)];
  const process = processes.alive.get(holder ?? 0);
  return process ? draw(process) : [muted('free')];
}
