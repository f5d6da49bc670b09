// Cuts a process's label to a width so that it can still be told from the others.

import { cutNames, LONGEST_NAME } from '../../charts/names.js';
import type { JobOutline } from '../../events/events.js';
import type { Span } from '../../text/line.js';
import { shortened, textWidth } from '../../text/width.js';
import type { ProcessLabel } from '../history/process-label.js';
import type { PaneProps } from './props.js';

/** The jobs' names at each width, since cutting 10,000 of them would be too slow to do in every frame. */
const cutsOfOutlines = new WeakMap<readonly JobOutline[], string[][]>();

/** A label that starts with a PID is distinct anyway, and is cut only to the `room` that is given. */
export function fittedLabel({ view, navigation }: Omit<PaneProps, 'frame'>, who: ProcessLabel, room = Infinity): Span {
  const outline = view.processes.workload?.outline;
  if (who.job === undefined || !outline) return navigation.label({ ...who, label: shortened(who.label, room) });
  const width = Math.max(1, Math.min(room, LONGEST_NAME));
  if (textWidth(who.label) <= width) return navigation.label(who);
  const cuts = cutsOfOutlines.get(outline) ?? [];
  cutsOfOutlines.set(outline, cuts);
  cuts[width] ??= cutNames(
    outline.map(({ name }) => name),
    width,
  );
  return navigation.label({ ...who, label: cuts[width][who.job] ?? '' });
}
