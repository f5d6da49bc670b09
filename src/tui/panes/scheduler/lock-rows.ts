// A row for each lock and semaphore: who holds it or its count, and who waits.

import { isLockWait } from '../../../events/process-events.js';
import { fit, flow, type Line, muted, type Size, span, strong, widthOf } from '../../../text/line.js';
import { shortened, textWidth, wrapText } from '../../../text/width.js';
import { chainSentences } from '../../sentences/waits-for.js';
import type { ProcessRecord } from '../processes/processes-view.js';
import type { SchedulerContext } from './scheduler-context.js';
import type { LockRecord } from './locks-view.js';

const MOST_FOR_NAMES = 12;

type Waiters = ReadonlyMap<string, readonly ProcessRecord[]>;

/** The colon keeps a name such as fork0 apart from its holder's PID. */
const titleOf = ({ name, count }: LockRecord): string =>
  `${shortened(name, MOST_FOR_NAMES)}${count === undefined ? ':' : ''}`;

export function lockRows(context: SchedulerContext, size: Size): Line[] {
  const waiters = new Map<string, ProcessRecord[]>();
  for (const process of context.processes.alive.values()) {
    if (isLockWait(process.wait) && !waiters.get(process.wait.name)?.push(process))
      waiters.set(process.wait.name, [process]);
  }
  const rows = (context.locks.all.size <= size.height ? rowEach : sideBySide)(context, waiters, size);
  const chains = context.isZoomed
    ? chainSentences(context, size.height).flatMap((text) => wrapText(text, size.width))
    : [];
  return [...rows, ...chains.map((row) => [span(row)])].slice(0, size.height);
}

function rowEach(context: SchedulerContext, waiters: Waiters, { width }: Size): Line[] {
  const all = [...context.locks.all.values()];
  const nameWidth = 1 + Math.max(5, ...all.map((lock) => textWidth(titleOf(lock))));
  const draw = ({ who }: ProcessRecord): Line => [context.label(who)];
  return all.map((lock) => {
    const start = [...fit([strong(titleOf(lock), 'accent')], nameWidth), ...stateOf(context, lock, draw)];
    const queue = waiters.get(lock.name);
    if (!queue) return start;
    const [names = []] = flow(queue, draw, { width: width - widthOf(start) - 3, height: 1 });
    return [...start, strong(' ← ', 'warn'), ...names];
  });
}

/** Short of rows, processes go by their PIDs, and the locks that somebody waits for come first. */
function sideBySide(context: SchedulerContext, waiters: Waiters, size: Size): Line[] {
  const interest = ({ name, holder }: LockRecord): number => (waiters.has(name) ? 2 : Number(holder !== undefined));
  const brief = ({ who }: ProcessRecord): Line => [
    context.label(who.job === undefined ? { ...who, label: String(who.pid) } : who),
  ];
  const draw = (lock: LockRecord): Line => {
    const [first, ...others] = waiters.get(lock.name) ?? [];
    const queue = first
      ? [strong('←', 'warn'), ...brief(first), muted(others.length > 0 ? `+${others.length}` : '')]
      : [];
    return [
      strong(lock.count === undefined ? titleOf(lock) : `${titleOf(lock)} `, 'accent'),
      ...stateOf(context, lock, brief),
      ...queue,
    ];
  };
  return flow(
    [...context.locks.all.values()].sort((a, b) => interest(b) - interest(a)),
    draw,
    size,
  );
}

function stateOf({ processes }: SchedulerContext, { holder, count }: LockRecord, draw: (holder: ProcessRecord) => Line): Line {
  if (count !== undefined) return [strong(`= ${count}`)];
  const process = processes.alive.get(holder ?? 0);
  return process ? draw(process) : [muted('free')];
}
