// A row for each lock and semaphore: who holds it or its count, and who waits.

import { isLockWait } from '../../events/process-events.js';
import type { Line, Size } from '../draw/line.js';
import { fit, flow, muted, span, strong, widthOf } from '../draw/line.js';
import { textWidth, wrapText } from '../draw/text.js';
import type { LockRecord } from '../views/locks-view.js';
import type { ProcessRecord } from '../views/processes-view.js';
import type { PaneProps } from './props.js';
import { chainSentences } from './waits-for.js';

const MOST_FOR_NAMES = 12;

/** Short of rows, those that somebody waits for come first. */
export function lockRows({ view, navigation }: PaneProps, { width, height }: Size): Line[] {
  const { locks, processes } = view;
  const waiters = new Map<string, ProcessRecord[]>();
  for (const process of processes.alive.values()) {
    if (isLockWait(process.wait) && !waiters.get(process.wait.name)?.push(process))
      waiters.set(process.wait.name, [process]);
  }
  const all = [...locks.all.values()];
  const interest = ({ name, holder }: LockRecord): number => (waiters.has(name) ? 2 : Number(holder !== undefined));
  const shown =
    all.length <= height ? all : all.sort((a, b) => interest(b) - interest(a)).slice(0, Math.max(1, height - 1));
  const nameWidth = 1 + Math.min(MOST_FOR_NAMES, Math.max(5, ...shown.map(({ name }) => textWidth(name))));
  const rows = shown.map(({ name, holder, count }): Line => {
    const who = processes.alive.get(holder ?? 0)?.who;
    const state = count !== undefined ? strong(`= ${count}`) : who ? navigation.label(who) : muted('free');
    const start = [...fit([strong(name, 'accent')], nameWidth), state];
    const queue = waiters.get(name);
    if (!queue) return start;
    const [names = []] = flow(queue, (each) => [navigation.label(each.who)], {
      width: width - widthOf(start) - 3,
      height: 1,
    });
    return [...start, strong(' ← ', 'warn'), ...names];
  });
  const more = all.length > shown.length ? [[muted(`+${all.length - shown.length} more locks`)]] : [];
  const chains = navigation.zoomed
    ? chainSentences(view, height)
        .flatMap((text) => wrapText(text, width))
        .map((row) => [span(row)])
    : [];
  return [...rows, ...more, ...chains].slice(0, height);
}
