// Cuts a process's label to a width so that it can still be told from the others.

import type { Span } from '../../text/line.js';
import { displayable, shortened, textWidth } from '../../text/width.js';
import type { Actor } from '../views/actor.js';
import type { PaneProps } from './props.js';

/** A job's name is cut to this in every pane, so that it looks the same in each. */
export const MOST_FOR_LABELS = 14;

/** A label that starts with a PID is distinct anyway, and is cut only to the `room` that is given. */
export function fittedLabel({ view, navigation }: PaneProps, who: Actor, room = Infinity): Span {
  if (who.job === undefined) return navigation.label({ ...who, label: shortened(who.label, room) });
  const width = Math.min(room, MOST_FOR_LABELS);
  if (textWidth(who.label) <= width) return navigation.label(who);
  const names = view.processes.workload?.outline.map(({ name }) => displayable(name)) ?? [];
  return navigation.label({ ...who, label: cutApart(names, who.job, width) });
}

/**
 * Keeps as much of a name's start as it can, and of its end what it takes to match no other name: `Com…er`, `Com…or`.
 * If no such cut exists, the name ends in its row of the table, as in `Comp#3`.
 */
function cutApart(names: readonly string[], row: number, width: number): string {
  const letters = [...(names[row] ?? '')];
  const startWithin = (room: number): string => shortened(letters.join(''), room + 1).slice(0, -1);
  for (let kept = 0; kept < letters.length; kept++) {
    const end = letters.slice(letters.length - kept).join('');
    const room = width - 1 - textWidth(end);
    if (room < 1) break;
    const start = startWithin(room);
    const matches = (name: string, at: number): boolean => at !== row && name.startsWith(start) && name.endsWith(end);
    if (!names.some(matches)) return `${start}…${end}`;
  }
  const number = `#${row + 1}`;
  return `${startWithin(Math.max(0, width - number.length))}${number}`;
}
