// Draws a chart as an SVG for a slide: the bar and the lanes of one run, or the CPUs of several runs.
// The bar has a box for each turn, widened to fit its name. The lanes are to scale, with a row for each job.
import { inUnits } from '../../abi/time-scale.js';
import { textWidth } from '../../text/width.js';
import { axisLabels, switchLabels } from '../axis.js';
import { type BarRow, barScale, boxesOf, wrapBar } from '../bar.js';
import { cpuLabels as labelsOfCpus } from '../cells/lanes.js';
import { type Chart, hasDeadlines } from '../chart.js';
import { laneStripes } from '../columns.js';
import { cutNames } from '../names.js';
import { columnOf, columnsForNames, type Viewport } from '../scale.js';
import { jobRow, missMarks, type Place, timingMarks, turnRow } from './lanes.js';
import { BOX_HEIGHT, box, DIGIT_WIDTH, MARGIN, PAGE_WIDTH, svgFile, TOP, text, time } from './shapes.js';

const ROW_HEIGHT = BOX_HEIGHT + 22;
const TIMES_HEIGHT = 16;
const MOST_LANES = 12;
const MOST_LOCKS = 8;
const MOST_TURNS_IN_A_BAR = 120;
const LONGEST_LABEL = 24;
/** A run's name may list several settings. */
const LONGEST_RUN_NAME = 40;

export interface Slide {
  readonly title: string;
  readonly subtitle: string;
  /** Several charts need a name each. */
  readonly runs: readonly { readonly name: string; readonly chart: Chart }[];
}

export function drawSlide({ title, subtitle, runs }: Slide): string {
  const only = runs.length === 1 ? runs[0]?.chart : undefined;
  const jobs = only && only.jobs.length <= MOST_LANES ? only.jobs : [];
  const locks = only?.locks.slice(0, MOST_LOCKS) ?? [];
  const names = cutNames(
    runs.map(({ name }) => name),
    LONGEST_RUN_NAME,
  );
  const cpuLabels = runs.map(({ chart }, run) => {
    if (only) return labelsOfCpus(chart);
    return chart.cpus.length > 1 ? labelsOfCpus(chart).map((cpu) => `${names[run]} ${cpu}`) : [names[run] ?? ''];
  });
  const lockNames = cutNames(
    locks.map(({ name }) => name),
    LONGEST_LABEL,
  );
  const labels = [...cpuLabels.flat(), ...jobs.map(({ names }) => names[0] ?? ''), ...lockNames];
  const left = MARGIN + 16 + DIGIT_WIDTH * Math.max(...labels.map(textWidth));
  const width = PAGE_WIDTH - MARGIN - left;
  const page = new Page(left, {
    first: 0,
    ticks: Math.max(1, ...runs.map(({ chart }) => chart.end)),
    columns: width, // On the time axis, a column is one pixel.
    width,
  });

  const hasBar = runs.map(({ chart }, run) => page.addCpus(chart, cpuLabels[run] ?? [], jobs.length === 0));
  if (only && jobs.length + locks.length > 0) {
    const { viewport } = page;
    const lanes = laneStripes(only, jobs, viewport);
    page.y += hasBar[0] ? 16 : 0;
    page.withAxis(only, () => {
      for (const [index, job] of jobs.entries()) {
        page.addRow(job.names[0] ?? '', (place) => [
          ...jobRow(job, lanes[index] ?? [], place),
          ...timingMarks(job, only, viewport, place),
          ...missMarks(job, only, viewport, place),
        ]);
      }
      for (const [index, { holds }] of locks.entries())
        page.addRow(lockNames[index] ?? '', (place) => turnRow(holds, only, viewport, place));
    });
  }
  const hasDrawn = (markup: string): boolean => page.parts.some((part) => part.includes(markup));
  const legend = [
    jobs.length > 0 && 'solid: runs, pale: ready, dotted: blocked',
    hasDrawn('>~</text>') && '~ switching',
    jobs.length > 0 && only && hasDeadlines(only) && '↓ release, ▲ deadline',
    hasDrawn('class="miss"') && '× missed',
    locks.length > 0 && "a lock's row: its holder",
  ];
  const height = page.y + 40;
  return svgFile({ title, subtitle, height }, [
    ...page.parts,
    text(MARGIN, height - 18, legend.filter(Boolean).join('; '), 'font-size="16" fill="#555"'),
  ]);
}

/** Collects rows from the top down. */
class Page {
  readonly parts: string[] = [];
  y = TOP;

  constructor(
    private readonly left: number,
    readonly viewport: Viewport,
  ) {}

  addRow(label: string, draw: (place: Place) => string[]): void {
    this.parts.push(
      text(this.left - 16, this.y + 23, label, 'text-anchor="end"'),
      ...draw({ x: this.left, y: this.y }),
    );
    this.y += ROW_HEIGHT;
  }

  /** The rows that `addRows` adds get grid lines behind them and times below. */
  withAxis(chart: Chart, addRows: () => void): void {
    const [top, before] = [this.y, this.parts.length];
    addRows();
    const bottom = this.y - (ROW_HEIGHT - BOX_HEIGHT) + 6;
    const labels = axisLabels(chart, this.viewport, DIGIT_WIDTH + 2);
    const grid = labels.map(
      ({ column }) => `<path d="M${Math.round(this.left + column)} ${top}V${bottom}" stroke="#ddd"/>`,
    );
    this.parts.splice(before, 0, ...grid);
    this.parts.push(...labels.map(({ column, text }) => time(this.left + column, bottom + 20, text)));
    this.y += TIMES_HEIGHT;
  }

  /** The CPUs are drawn to scale if every name and time then fits, and else as bars. Returns whether they are bars. */
  addCpus(chart: Chart, labels: readonly string[], showsMisses: boolean): boolean {
    const bars = chart.cpus.map((_, cpu) => boxesOf(chart, cpu, MOST_TURNS_IN_A_BAR));
    const roomForName = DIGIT_WIDTH * columnsForNames(chart);
    const fitsToScale =
      switchLabels(chart, this.viewport, DIGIT_WIDTH + 2) !== undefined &&
      bars.every((boxes) => boxes?.every(({ turn }) => columnOf(turn.end - turn.start, this.viewport) >= roomForName));
    const hasMisses = showsMisses && chart.landmarks.some(({ kind }) => kind === 'miss');
    if (!fitsToScale && bars.every((boxes) => boxes !== undefined)) {
      const columns = Math.floor(this.viewport.width / (DIGIT_WIDTH + 2));
      const scale = barScale(bars, columns, chart.ticksAUnit);
      for (const [cpu, boxes] of bars.entries())
        for (const [index, row] of wrapBar(boxes, scale, columns, chart.ticksAUnit).entries())
          this.addBarRow(index === 0 ? (labels[cpu] ?? '') : '', row);
      if (hasMisses) this.addMisses(chart);
      return true;
    }
    this.withAxis(chart, () => {
      for (const [cpu, turns] of chart.cpus.entries()) {
        this.addRow(labels[cpu] ?? '', (place) => [
          ...turnRow(turns, chart, this.viewport, place),
          ...(hasMisses && cpu === chart.cpus.length - 1 ? missMarks(undefined, chart, this.viewport, place) : []),
        ]);
      }
    });
    return false;
  }

  /** A bar is not to scale, so a miss is told in words below it. */
  private addMisses({ landmarks, ticksAUnit }: Chart): void {
    const [first, ...others] = landmarks.filter(({ kind }) => kind === 'miss');
    const more = others.length > 0 ? `, and ${others.length} more` : '';
    const words = `× ${first?.text} at ${inUnits(first?.time ?? 0, ticksAUnit)}${more}`;
    this.parts.push(text(this.left, this.y + 8, words, 'fill="#c00"'));
    this.y += 2 * TIMES_HEIGHT;
  }

  private addBarRow(label: string, { boxes, endTime }: BarRow): void {
    this.addRow(label, ({ x, y }) => {
      let edge = x;
      const shapes = boxes.flatMap(({ turn, name, time: start, width }) => {
        const from = edge;
        edge += width * (DIGIT_WIDTH + 2);
        return [box(turn, name, from, y, edge - from), time(from, y + BOX_HEIGHT + 20, start)];
      });
      return [...shapes, time(edge, y + BOX_HEIGHT + 20, endTime)];
    });
    this.y += TIMES_HEIGHT;
  }
}
