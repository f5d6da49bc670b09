// A Gantt chart for a slide: a lane for each job of one run, or for each of several runs.
import stringWidth from 'string-width';
import { escapeXml } from '../../abi/markup.js';
import { inUnits } from '../../abi/time-scale.js';
import { METRICS } from '../../machine/process-times.js';
import type { Run } from '../run.js';
import { IDLE, lengthOf, onOneClock, SWITCHING, stretchesOf } from '../schedule.js';
import { roundStep } from './axis.js';
import type { LockStretch, TaskMarks } from './marks.js';
import { cpuLanes, lockStretchesOf, marksOf } from './marks.js';
import { shorten, twoPlaces, unitOf, widest } from './table.js';

const WIDTH = 1280;
const MARGIN = 40;
const TOP = 96;
const LANE = 46;
const BAR = 34;
const LETTER_WIDTH = 11;
const MAX_LANES = 12;
/** Okabe and Ito's colours, which colour-blind readers can tell apart, each with the ink that is legible on it. */
const COLOURS = [
  ['#e69f00', '#000'],
  ['#56b4e9', '#000'],
  ['#009e73', '#000'],
  ['#f0e442', '#000'],
  ['#0072b2', '#fff'],
  ['#d55e00', '#000'],
  ['#cc79a7', '#000'],
] as const;

interface Lane {
  readonly label: string;
  readonly run: Run;
  /** It shows one job on every CPU, or every job on one. */
  readonly job?: number;
  readonly ticks?: Int16Array;
  /** Where the jobs have no lanes to show them. */
  readonly showsMisses?: boolean;
}

export function svgChart(given: readonly Run[]): string {
  const runs = onOneClock(given);
  const ticksAUnit = runs[0]?.ticksAUnit ?? 1;
  const only = runs.length === 1 ? runs[0] : undefined;
  const jobLanes =
    only && only.tasks.length <= MAX_LANES
      ? only.tasks.map(({ name }, job) => ({ label: shorten(name), run: only, job }))
      : [];
  const needsCpus = jobLanes.length === 0 || runs.some(({ cpus }) => cpus.length > 1 || cpus[0]?.includes(SWITCHING));
  const lanes: Lane[] = [
    ...(needsCpus ? cpuLanes(runs) : []).map((lane) => ({ ...lane, showsMisses: jobLanes.length === 0 })),
    ...jobLanes,
  ];
  const ticks = Math.max(...runs.map(lengthOf));
  const left = MARGIN + 16 + LETTER_WIDTH * widest(lanes.map(({ label }) => label));
  const x = (tick: number): number => Math.round(10 * (left + ((WIDTH - MARGIN - left) * tick) / ticks)) / 10;
  const bottom = TOP + lanes.length * LANE;
  const averages = only && `average ${METRICS.map((key) => `${key} ${twoPlaces(only.averages[key])}`).join(', ')}`;

  const parts = [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${bottom + 56}" viewBox="0 0 ${WIDTH} ${bottom + 56}" font-family="DejaVu Sans, Helvetica, Arial, sans-serif" font-size="18">`,
    '<rect width="100%" height="100%" fill="#fff"/>',
    text(MARGIN, 44, only?.policy ?? `${runs.length} policies, one workload`, 'font-size="28" font-weight="bold"'),
    text(
      MARGIN,
      72,
      [
        averages ?? `time in ${unitOf(runs[0])}`,
        ...(only?.locking ? [`${only.protocol} locks`] : []),
        ...(only?.deadlocks.slice(0, 1).map(({ time }) => `deadlock at ${time}`) ?? []),
        ...new Set(runs.flatMap(({ best }) => (best ? `the ${best}est priority number wins` : []))),
      ].join('; '),
      'fill="#555"',
    ),
    ...keyOf(runs).map((key) => text(WIDTH - MARGIN, 44, key, 'text-anchor="end" fill="#555"')),
  ];
  for (const { tick, row } of (only && switchTimes(only, x)) ?? roundTimes(ticks, ticksAUnit)) {
    parts.push(`<path d="M${x(tick)} ${TOP - 6}V${bottom}" stroke="#ddd"/>`);
    parts.push(text(x(tick), bottom + 24 + 20 * row, inUnits(tick, ticksAUnit), 'text-anchor="middle" fill="#555"'));
  }
  lanes.forEach((lane, index) => {
    const y = TOP + index * LANE;
    parts.push(
      text(left - 16, y + 23, lane.label, 'text-anchor="end"'),
      ...drawLane(lane, y, x, Math.ceil(ticks / WIDTH)),
    );
  });
  return `${parts.join('\n')}\n</svg>\n`;
}

interface AxisLabel {
  readonly tick: number;
  /** One that would crowd its neighbour goes below it. */
  readonly row: number;
}

/** A textbook labels the times at which the CPU changes hands. Nothing if those are too many, or deadlines need a scale. */
function switchTimes(run: Run, x: ToPixel): AxisLabel[] | undefined {
  if (run.misses) return undefined;
  const usedUpTo = [-Infinity, -Infinity];
  const labels: AxisLabel[] = [];
  for (let tick = 0; tick <= lengthOf(run); tick++) {
    if (run.cpus.every((ticks) => ticks[tick] === ticks[tick - 1])) continue;
    const halfWidth = (inUnits(tick, run.ticksAUnit).length * LETTER_WIDTH) / 2 + 3;
    const row = usedUpTo.findIndex((right) => right <= x(tick) - halfWidth);
    if (row < 0) return undefined;
    usedUpTo[row] = x(tick) + halfWidth;
    labels.push({ tick, row });
  }
  return labels;
}

function roundTimes(ticks: number, ticksAUnit: number): AxisLabel[] {
  const step = roundStep(ticks / (ticks < 1000 ? 25 : 10), ticksAUnit);
  return Array.from({ length: Math.floor(ticks / step) + 1 }, (_, at) => ({ tick: at * step, row: 0 }));
}

function keyOf(runs: readonly Run[]): string[] {
  const switches = runs.some(({ cpus }) => cpus.some((ticks) => ticks.includes(SWITCHING)));
  const parts = [
    switches && '~ switching',
    runs[0]?.misses && '↓ release, ▲ deadline, ✕ missed',
    runs.length === 1 && runs[0]?.locking && 'black: holds a lock',
  ].filter(Boolean);
  return parts.length > 0 ? [parts.join(', ')] : [];
}

type ToPixel = (tick: number) => number;

/** A long run is sampled every `stride` ticks, which is finer than a pixel. */
function* drawLane({ run, job, ticks, showsMisses }: Lane, y: number, x: ToPixel, stride: number): Generator<string> {
  const task = run.tasks[job ?? IDLE];
  const misses = showsMisses && ticks === run.cpus.at(-1) ? (run.misses ?? []) : [];
  const { lives, marks } = task
    ? marksOf(run, task)
    : { lives: [], marks: misses.map(({ deadline }) => ({ kind: 'miss' as const, tick: deadline * run.ticksAUnit })) };
  yield* new Set(
    lives.map(
      ([from, to]) =>
        `<path d="M${x(from)} ${y + BAR / 2}H${x(to)}" stroke="#888" stroke-width="2" stroke-dasharray="3 4"/>`,
    ),
  );
  for (const row of ticks ? [ticks] : run.cpus) {
    const sampled = stride > 1 ? row.filter((_, tick) => tick % stride === 0) : row;
    for (const stretch of stretchesOf(sampled)) {
      if (stretch.job === IDLE || (job !== undefined && stretch.job !== job)) continue;
      yield* drawBar(run, stretch.job, x(stretch.start * stride), x(Math.min(stretch.end * stride, row.length)), y);
    }
  }
  if (task) yield* new Set(lockStretchesOf(run, task).map((stretch) => drawLock(stretch, x, y)));
  yield* new Set(marks.map(({ kind, tick }) => drawMark(kind, x(tick), y)));
}

function* drawBar(run: Run, job: number, from: number, to: number, y: number): Generator<string> {
  const [fill, ink] = job === SWITCHING ? ['#bbb', '#000'] : (COLOURS[job % COLOURS.length] ?? COLOURS[0]);
  const name = job === SWITCHING ? '~' : shorten(run.tasks[job]?.name ?? '');
  const outline = to - from > 4 ? ' stroke="#fff"' : '';
  yield `<rect x="${from}" y="${y}" width="${(to - from).toFixed(1)}" height="${BAR}" fill="${fill}"${outline}><title>${escapeXml(name)}</title></rect>`;
  if (to - from > stringWidth(name) * LETTER_WIDTH + 2)
    yield text((from + to) / 2, y + 23, name, `text-anchor="middle" fill="${ink}"`);
}

/** A hold is a line under the lane, and a wait an empty bar. */
function drawLock({ lock, state, from, to }: LockStretch, x: ToPixel, y: number): string {
  const [left, width] = [x(from), Math.round(x(to) - x(from))];
  const fits = (label: string, size: number): string | undefined =>
    width > 0.62 * size * stringWidth(label) + 6 ? label : undefined;
  if (state === 'waits') {
    const label = fits(`waits for ${lock}`, 18) ?? fits(lock, 18) ?? '';
    return `<rect x="${left + 1}" y="${y + 1}" width="${Math.max(1, width - 2)}" height="${BAR - 2}" fill="#fff" stroke="#c00" stroke-width="2"/>${text(left + width / 2, y + 23, label, 'text-anchor="middle" fill="#c00"')}`;
  }
  return `<rect x="${left}" y="${y + BAR - 4}" width="${Math.max(1, width)}" height="14" fill="#000" stroke="#fff"/>${text(left + 3, y + BAR + 7, fits(lock, 12) ?? '', 'font-size="12" fill="#fff"')}`;
}

function drawMark(kind: TaskMarks['marks'][number]['kind'], x: number, y: number): string {
  const paths = {
    release: `M${x} ${y - 8}v16m-4 -6l4 6l4 -6" fill="none" stroke="#000" stroke-width="2`,
    deadline: `M${x} ${y + BAR - 6}l-5 9h10z" fill="#000`,
    miss: `M${x - 9} ${y + 8}l18 18m0 -18l-18 18" stroke="#c00" stroke-width="4`,
  };
  return `<path d="${paths[kind]}"><title>${kind}</title></path>`;
}

const text = (x: number, y: number, content: string, attributes: string): string =>
  `<text x="${x}" y="${y}" ${attributes}>${escapeXml(content)}</text>`;
