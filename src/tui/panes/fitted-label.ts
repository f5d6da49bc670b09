// Draws a process's label, cut to a width in such a way that it can still be told from the other labels.
import { cutNames, LONGEST_NAME } from '../../charts/names.js';
import type { JobOutline } from '../../events/events.js';
import type { Span } from '../../text/line.js';
import { shortened, textWidth } from '../../text/width.js';
import type { ProcessLabel } from '../history/process-label.js';

type Jobs = readonly JobOutline[];

/** Caches the jobs' names at each width, since cutting 10,000 of them in every frame would be too slow. */
const cutNamesCache = new WeakMap<Jobs, string[][]>();

/** `highlighted` holds the names and PIDs that a lesson highlights. */
export function fittedLabel(
  who: ProcessLabel,
  jobs: Jobs | undefined,
  highlighted: readonly string[],
  room = Infinity,
): Span {
  const inverse = highlighted.includes(who.name) || (who.job === undefined && highlighted.includes(String(who.pid)));
  return { text: cutLabel(who, jobs, room), tone: who.tone, inverse, bold: inverse };
}

function cutLabel({ label, job }: ProcessLabel, jobs: Jobs | undefined, room: number): string {
  // A label that starts with a PID stays distinct however its end is cut.
  if (job === undefined || !jobs) return shortened(label, room);
  const width = Math.max(1, Math.min(room, LONGEST_NAME));
  if (textWidth(label) <= width) return label;
  const namesByWidth = cutNamesCache.get(jobs) ?? [];
  cutNamesCache.set(jobs, namesByWidth);
  namesByWidth[width] ??= cutNames(
    jobs.map(({ name }) => name),
    width,
  );
  return namesByWidth[width][job] ?? '';
}
