// Draws the top of the screen. It always shows the state, the clock, every setting that differs from its default,
// and PAST after a step back. Other details are added as far as there is room.
import { plural } from '../../abi/text.js';
import {
  badge,
  joinLines,
  type Line,
  muted,
  type Size,
  type Span,
  spaces,
  span,
  spread,
  strong,
  widthOf,
} from '../../text/line.js';
import { shortened } from '../../text/width.js';
import { DEFAULT_TICK_MS } from '../dashboard/scenario.js';
import type { Controls } from '../input/controls.js';
import type { Playback } from '../playback/playback.js';
import { clockOf, formatDuration, formatTickTime } from '../sentences/describe.js';
import { changedSettings, wholePolicy } from './changed-settings.js';

/** Settings leave these columns to the state, the clock and PAST, so that stepping does not move the panes. */
const TIME_COLUMNS = ' PennOS   RUNNING   time 100.5   PAST '.length;
/** The header takes at most this share of the screen's rows. */
const LARGEST_SHARE = 1 / 8;

/** The parts of the first row, from left to right. */
interface Parts {
  readonly state: Span;
  readonly clock: Span;
  readonly past?: Span;
  readonly speed?: Span;
  readonly settings: readonly Span[];
  readonly rightNote?: Span;
}

const inARow = (items: readonly (Span | undefined)[]): Line =>
  joinLines(items.flatMap((item) => (item ? [[item]] : [])));
const leftOf = ({ state, clock, past, speed, settings }: Parts): Line =>
  inARow([strong(' PennOS', 'accent'), state, clock, past, speed, ...settings]);
const rightOf = ({ rightNote }: Parts): Line => (rightNote ? [spaces(2), rightNote, spaces(1)] : []);

export function headerRows(controls: Pick<Controls, 'playback' | 'stepper'>, diskLabel: string, size: Size): Line[] {
  const { playback } = controls;
  const { view, tickMs, ticksAgo, race } = playback;
  const { width, height } = size;
  const speed = span(tickMs === 0 ? 'top speed' : `${tickMs} ms`);
  const time: Parts = {
    state: stateBadge(playback),
    clock: strong(clockOf(view)),
    past: ticksAgo > 0 ? badge('PAST', 'bad') : undefined,
    settings: [],
  };
  const changedSpeed = tickMs === DEFAULT_TICK_MS ? undefined : speed;
  const kept = Math.max(TIME_COLUMNS, widthOf(leftOf(time))) + (changedSpeed ? widthOf([speed]) + 2 : 0);
  const all = changedSettings(controls);
  const [settings = [], ...below] = wrapItems(all, width - kept - 2, width - 1, Math.floor(height * LARGEST_SHARE));
  const extras: (Partial<Parts> | false)[] = [
    view.isBeforeChoice && { state: badge('PAUSED: WHO NEXT?', 'warn') },
    ticksAgo > 0 && { past: badge(`PAST: ${timeAgo(playback)} ago`, 'bad') },
    { rightNote: rightNote(playback, diskLabel) },
    ticksAgo === 0 && { speed },
    !race && settings.length > 0 && { settings: settings.with(0, span(wholePolicy(view))) },
  ];
  let parts: Parts = { ...time, speed: changedSpeed, settings };
  for (const extra of extras) {
    const fuller = { ...parts, ...extra };
    if (widthOf(leftOf(fuller)) + widthOf(rightOf(fuller)) <= width) parts = fuller;
  }
  return [spread(leftOf(parts), rightOf(parts), width), ...below.map((row) => [spaces(1), ...inARow(row)])];
}

/** Fills rows in order. The last row that is allowed takes all that is left. */
function wrapItems(items: readonly Span[], firstWidth: number, width: number, mostRows: number): Span[][] {
  const rows: Span[][] = [[]];
  for (const item of items) {
    const row = rows.at(-1) ?? [];
    const fits = widthOf(inARow([...row, item])) <= (rows.length === 1 ? firstWidth : width);
    if (fits || rows.length >= mostRows) row.push(item);
    else rows.push([item]);
  }
  return rows;
}

function stateBadge({ view, paused, isAnimating }: Playback): Span {
  if (view.halted) return badge(paused ? 'PAUSED, POWER OFF' : 'POWER OFF', 'bad');
  if (isAnimating) return badge('PLAYING', 'good');
  return paused ? badge('PAUSED', 'warn') : badge('RUNNING', 'good');
}

function timeAgo({ view, ticksAgo }: Playback): string {
  const ticksAUnit = view.processes.workload?.ticksAUnit ?? 1;
  if (ticksAUnit === 1) return plural(ticksAgo, 'tick');
  return `${formatDuration(view, ticksAgo)} ${ticksAgo === ticksAUnit ? 'unit' : 'units'}`;
}

/** In the past, how far back the history reaches. In the present, the name of the workload or the disk. */
function rightNote({ view, history: { oldestTick }, ticksAgo }: Playback, diskLabel: string): Span {
  const { workload } = view.processes;
  if (ticksAgo > 0) return muted(`history from ${workload ? formatTickTime(view, oldestTick + 1) : oldestTick}`);
  return muted(workload?.name ? shortened(workload.name, 20) : diskLabel);
}
