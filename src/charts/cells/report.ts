// Draws the charts of a printed report, which has a fixed width but any number of rows.
import { inUnits, lcm } from '../../abi/time-scale.js';
import { type Line, muted, spaces, strong } from '../../text/line.js';
import { displayable, textWidth } from '../../text/width.js';
import { barScale, boxesOf, wrapBar } from '../bar.js';
import { type Chart, hasDeadlines, MOST_LANES } from '../chart.js';
import { columnsForNames, exactStep, roundStep, type Scale, scaleToFit, ticksIn, widestExactScale } from '../scale.js';
import { barLines } from './bar-rows.js';
import { cpuLabels, drawLanes, type LaneChoice, labelled, labelWidthOf } from './lanes.js';
import { SIGN } from './signs.js';

const MOST_LOCKS = 8;
const MOST_TURNS_IN_A_BAR = 200;
/** Lanes that are too long for the page wrap into at most this many bands. Longer ones are squeezed into one. */
const MOST_BANDS = 5;
const MOST_BAR_ROWS_IN_A_COMPARISON = 3;
const LONGEST_TITLE = 24;
const NARROWEST_CHART = 24;

/** The bar of each CPU, and below them a lane for each job. */
export function drawRun(chart: Chart, pageWidth: number): Line[] {
  const labels = cpuLabels(chart);
  const labelWidth = 1 + labelWidthOf(chart, labels);
  const width = Math.max(pageWidth, labelWidth + NARROWEST_CHART);
  const [bar] = drawBars([chart], [labels], labelWidth, width, Infinity);
  const choice = {
    cpus: bar ? [] : labels,
    jobs: chart.jobs.slice(0, MOST_LANES),
    locks: chart.locks.slice(0, MOST_LOCKS),
  };
  const { lines, legend } = drawBands(chart, choice, chart.end, labelWidth, width, MOST_BANDS);
  const notes = [
    ...(bar?.some((line) => line.some(({ text }) => text.includes(SIGN.switching))) ? [SWITCHING] : []),
    ...legend,
    ...(chart.jobs.length > MOST_LANES ? [`+${chart.jobs.length - MOST_LANES} more jobs`] : []),
    ...(chart.locks.length > MOST_LOCKS ? [`+${chart.locks.length - MOST_LOCKS} more locks`] : []),
    ...(bar ? [] : [`no bar for over ${MOST_TURNS_IN_A_BAR} turns: --json lists them`]),
  ];
  return [...(bar ? [...bar, []] : []), ...lines, ...legendLines(notes, labelWidth, width)];
}

const SWITCHING = `${SIGN.switching} switching`;

/** The bar of each run. A run whose bar is long gets one row to scale instead. */
export function drawComparison(charts: readonly Chart[], titles: readonly string[], pageWidth: number): Line[] {
  // Titles that are too long to stand beside the bars go above them.
  const hasLongTitle = titles.some((title) => textWidth(title) > LONGEST_TITLE);
  const headingOf = (run: number): Line[] => (hasLongTitle ? [[strong(displayable(titles[run] ?? ''))]] : []);
  const labels = charts.map((chart, run) => {
    if (hasLongTitle) return cpuLabels(chart);
    const title = displayable(titles[run] ?? '');
    return chart.cpus.map((_, cpu) => (chart.cpus.length > 1 ? `${title} CPU ${cpu}` : title));
  });
  const labelWidth = 2 + Math.max(...labels.flat().map(textWidth));
  const width = Math.max(pageWidth, labelWidth + NARROWEST_CHART);
  const bars = drawBars(charts, labels, labelWidth, width, MOST_BAR_ROWS_IN_A_COMPARISON);
  const length = Math.max(...charts.map(({ end }) => end));
  const notes: string[] = [];
  const lines = charts.flatMap((chart, run) => {
    const bar = bars[run];
    if (bar?.some((line) => line.some(({ text }) => text.includes(SIGN.switching)))) notes.push(SWITCHING);
    if (bar) return [...headingOf(run), ...bar, ...firstLandmark(chart, labelWidth)];
    const band = drawBands(chart, { cpus: labels[run] ?? [], jobs: [], locks: [] }, length, labelWidth, width, 1);
    notes.push(...band.legend);
    // The axis goes below the row here, as the times of a bar do.
    const [axis = [], ...rows] = band.lines;
    return [...headingOf(run), ...rows.toSpliced(chart.cpus.length, 0, axis)];
  });
  return [...lines, ...legendLines(notes, labelWidth, width)];
}

/** For each chart, the lines of its CPUs' bars, or nothing if one of them is too long. All share one scale. */
function drawBars(
  charts: readonly Chart[],
  labels: readonly (readonly string[])[],
  labelWidth: number,
  width: number,
  mostRows: number,
): (Line[] | undefined)[] {
  const room = width - labelWidth;
  const all = charts.map((chart) => chart.cpus.map((_, cpu) => boxesOf(chart, cpu, MOST_TURNS_IN_A_BAR)));
  const drawable = all.flat().filter((boxes) => boxes !== undefined);
  const scale = barScale(drawable, room, charts[0]?.ticksAUnit ?? 1);
  return charts.map(({ ticksAUnit }, run) => {
    const bars = (all[run] ?? []).map((boxes) => boxes && wrapBar(boxes, scale, room, ticksAUnit));
    if (bars.some((rows) => !rows || rows.length > mostRows)) return undefined;
    return bars.flatMap((rows = [], cpu) =>
      rows
        .flatMap(barLines)
        .map((line, index) => labelled(strong(index === 0 ? (labels[run]?.[cpu] ?? '') : ''), labelWidth, line)),
    );
  });
}

function drawBands(
  chart: Chart,
  choice: LaneChoice,
  length: number,
  labelWidth: number,
  width: number,
  mostBands: number,
): { lines: Line[]; legend: string[] } {
  const room = width - labelWidth - inUnits(length, chart.ticksAUnit).length;
  const step = exactStep(chart, chart.end);
  const forMarks = hasDeadlines(chart) && choice.jobs.length > 0 ? 2 : 1;
  const wanted = choice.cpus.length > 0 ? columnsForNames(chart) : forMarks;
  const scale = scaleOfBands(length, step, room, wanted, mostBands);
  const ticksInABand = bandLength(length, ticksIn(room, scale), scale, chart.ticksAUnit);
  const bands = Array.from({ length: Math.ceil(length / ticksInABand) }, (_, band) => {
    const first = band * ticksInABand;
    const columns = Math.ceil((Math.min(ticksInABand, length - first) * scale.columns) / scale.ticks);
    return drawLanes(chart, choice, { viewport: { ...scale, first, width: columns }, step, labelWidth, width });
  });
  const isSqueezed = scale.columns === 1 && scale.ticks > 1;
  return {
    lines: bands.flatMap(({ lines }, band) => (band > 0 ? [[], ...lines] : lines)),
    legend: [
      ...bands.flatMap(({ legend }) => legend),
      ...(isSqueezed ? [`a column is ${inUnits(scale.ticks, chart.ticksAUnit)}`] : []),
    ],
  };
}

/** Bands are about equally long, and end at round times where that takes no further band. */
function bandLength(length: number, longest: number, { ticks }: Scale, ticksAUnit: number): number {
  const even = length / Math.ceil(length / longest);
  const lengths = [lcm(roundStep(even / 8, ticksAUnit), ticks), ticks].map((unit) => Math.ceil(even / unit) * unit);
  return lengths.find((each) => each <= longest) ?? longest;
}

/** A scale with the `wanted` columns for each step, or else any exact one, or else one that squeezes all into one band. */
function scaleOfBands(length: number, step: number, room: number, wanted: number, mostBands: number): Scale {
  for (const least of [wanted, 1]) {
    const exact = widestExactScale(length, step, room);
    if ((exact.columns * step) / exact.ticks >= least) return exact;
    const scale = { ticks: step, columns: least };
    if (length <= mostBands * ticksIn(room, scale)) return scale;
  }
  return scaleToFit(length, step, room);
}

function firstLandmark({ landmarks, ticksAUnit }: Chart, labelWidth: number): Line[] {
  return landmarks.slice(0, 1).map(({ kind, text, time }) => {
    const sign = kind === 'miss' ? `${SIGN.miss} ` : '';
    return [spaces(labelWidth), strong(`${sign}${text} at ${inUnits(time, ticksAUnit)}`, 'bad')];
  });
}

function legendLines(items: readonly string[], labelWidth: number, width: number): Line[] {
  const rows: string[] = [];
  for (const item of new Set(items)) {
    const longer = `${rows.at(-1)}   ${item}`;
    if (rows.length > 0 && labelWidth + longer.length <= width) rows[rows.length - 1] = longer;
    else rows.push(item);
  }
  return rows.map((row) => [spaces(labelWidth), muted(row)]);
}
