// Writes out the CPU bursts of a job that does I/O, so that their sum is not mistaken for one long burst.
import type { JobOutline } from '../../../events/events.js';
import type { View } from '../../history/view.js';
import { formatDuration } from '../../sentences/describe.js';

const MOST_TERMS = 3;

/** Consecutive bursts of the same length. */
interface Repeat {
  count: number;
  readonly ticks: number;
}

function repeatsOf({ burst, lifetime, ioEvery, steps }: JobOutline): Repeat[] {
  if (lifetime === burst) return [{ count: 1, ticks: burst }];
  if (!steps) {
    const whole = { count: Math.floor(burst / ioEvery), ticks: ioEvery };
    return burst % ioEvery === 0 ? [whole] : [whole, { count: 1, ticks: burst % ioEvery }];
  }
  const repeats: Repeat[] = [];
  let ticks = 0;
  for (const step of [...steps, { kind: 'io' }]) {
    if (step.kind === 'cpu') ticks += step.ticks ?? 0;
    if (step.kind !== 'io' || ticks === 0) continue;
    const last = repeats.at(-1);
    if (last?.ticks === ticks) last.count++;
    else repeats.push({ count: 1, ticks });
    ticks = 0;
  }
  return repeats;
}

/** Returns text such as `5`, `3×14` or `2+6`. Many different bursts are given as a total and a count: `42 in 7`. */
export function formatBursts(view: Pick<View, 'processes'>, outline: JobOutline): string {
  const repeats = repeatsOf(outline);
  if (repeats.length === 0) return formatDuration(view, outline.burst);
  if (repeats.length > MOST_TERMS)
    return `${formatDuration(view, outline.burst)} in ${repeats.reduce((sum, { count }) => sum + count, 0)}`;
  return repeats.map(({ count, ticks }) => `${count > 1 ? `${count}×` : ''}${formatDuration(view, ticks)}`).join('+');
}
