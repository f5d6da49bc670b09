// Draws plots as an SVG for a slide. Each series has its own colour and its own shape of mark.
import { shortened, textWidth } from '../../text/width.js';
import { figureOf, type Plot, scaleOf } from '../plot.js';
import { DIGIT_WIDTH, MARGIN, PAGE_WIDTH, svgFile, TOP, text, tidy, time } from './shapes.js';

const PLOT_HEIGHT = 440;
/** The room below a plot, for the values and the name of the setting. */
const AXIS_HEIGHT = 72;
const LEGEND_ROW_HEIGHT = 28;
const LEVELS = 9;
const LONGEST_NAME = 40;

/** Okabe and Ito's colours, with black in place of the yellow, which is too pale for a line on white. */
const STYLES = [
  ['#0072b2', 'm-7 0a7 7 0 1 0 14 0a7 7 0 1 0-14 0'],
  ['#d55e00', 'm-6-6h12v12h-12z'],
  ['#009e73', 'm0-8l8 14h-16z'],
  ['#cc79a7', 'm0-8l8 8l-8 8l-8-8z'],
  ['#e69f00', 'm0 8l8-14h-16z'],
  ['#56b4e9', 'm8 0l-14 8v-16z'],
  ['#000', 'm-8 0l14 8v-16z'],
] as const;

const styleOf = (series: number): readonly [colour: string, shape: string] =>
  STYLES[series % STYLES.length] ?? STYLES[0];

function mark(series: number, x: number, y: number): string {
  const [colour, shape] = styleOf(series);
  return `<path class="mark" d="M${tidy(x)} ${tidy(y)}${shape}" fill="${colour}"/>`;
}

/** The plots stand one below another. Each has a caption, and the first one's is the slide's subtitle. */
export function drawPlotSlide(title: string, plots: readonly (Plot & { readonly caption: string })[]): string {
  const parts: string[] = [];
  let y = TOP;
  for (const [index, plot] of plots.entries()) {
    if (index > 0) {
      parts.push(text(MARGIN, y + 24, plot.caption, 'fill="#555"'));
      y += 56;
    }
    const legend = drawLegend(plot, y);
    y += legend.height + LEGEND_ROW_HEIGHT;
    parts.push(...legend.parts, ...drawPoints(plot, y));
    y += PLOT_HEIGHT + AXIS_HEIGHT;
  }
  return svgFile({ title, subtitle: plots[0]?.caption ?? '', height: y + 16 }, parts);
}

function drawLegend({ series }: Plot, top: number): { parts: string[]; height: number } {
  let [x, y] = [MARGIN, top];
  const parts = series.flatMap(({ name }, index) => {
    const label = shortened(name, LONGEST_NAME);
    const width = 48 + DIGIT_WIDTH * textWidth(label);
    if (x + width > PAGE_WIDTH - MARGIN) [x, y] = [MARGIN, y + LEGEND_ROW_HEIGHT];
    const item = [mark(index, x + 8, y), text(x + 24, y + 6, label, 'class="name"')];
    x += width;
    return item;
  });
  return { parts, height: y - top + LEGEND_ROW_HEIGHT };
}

function drawPoints(plot: Plot, top: number): string[] {
  const levels = levelsOf(plot);
  const [low = 0, high = 1] = [levels[0], levels.at(-1)];
  const left = MARGIN + 12 + DIGIT_WIDTH * Math.max(...levels.map((level) => figureOf(level).length));
  const [right, bottom] = [PAGE_WIDTH - MARGIN, top + PLOT_HEIGHT];
  const spacing = (right - left) / plot.xs.length;
  const xOf = (index: number): number => left + (index + 0.5) * spacing;
  const yOf = (value: number): number => bottom - ((value - low) / (high - low)) * PLOT_HEIGHT;
  const roomFor = (labels: readonly string[]): number =>
    DIGIT_WIDTH * (1 + Math.max(...labels.map(({ length }) => length)));

  const grid = levels.flatMap((level) => [
    `<path d="M${left} ${tidy(yOf(level))}H${right}" stroke="${level === low ? '#555' : '#ddd'}"/>`,
    text(left - 12, yOf(level) + 6, figureOf(level), 'class="level" text-anchor="end" fill="#555"'),
  ]);
  const every = [1, 2, 5, 10].find((count) => count * spacing >= roomFor(plot.xs)) ?? 20;
  const values = plot.xs.flatMap((value, index) => (index % every === 0 ? time(xOf(index), bottom + 30, value) : []));
  const lines = plot.series.map(({ values }, series) => {
    // A line has a gap where a value is missing.
    const path = values.map((value, index) => {
      const command = Number.isFinite(values[index - 1]) ? 'L' : 'M';
      return Number.isFinite(value) ? `${command}${tidy(xOf(index))} ${tidy(yOf(value))}` : '';
    });
    return [
      `<path d="${path.join('')}" fill="none" stroke="${styleOf(series)[0]}" stroke-width="3"/>`,
      ...values.flatMap((value, index) => (Number.isFinite(value) ? mark(series, xOf(index), yOf(value)) : [])),
    ];
  });
  const first = plot.series[0]?.values ?? [];
  const style = `class="figure" text-anchor="middle" fill="${styleOf(0)[0]}" stroke="#fff" stroke-width="5" paint-order="stroke"`;
  const figures = first.flatMap((value, index) =>
    Number.isFinite(value) ? text(xOf(index), yOf(value) - 16, figureOf(value), style) : [],
  );
  return [
    ...grid,
    ...values,
    text((left + right) / 2, bottom + 62, plot.xTitle, 'text-anchor="middle" font-weight="bold"'),
    // The first series is drawn last, so that no other hides it.
    ...lines.reverse().flat(),
    ...(spacing >= roomFor(first.map(figureOf)) ? figures : []),
  ];
}

/** The values of the grid lines, from one at or below the least value to one at or above the greatest. */
function levelsOf(plot: Plot): number[] {
  const { low, step } = scaleOf(plot, LEVELS);
  const values = plot.series.flatMap(({ values }) => values.filter(Number.isFinite));
  const first = Math.floor(Math.min(low, ...values) / step + 1e-9);
  const last = Math.max(first + 1, Math.ceil(Math.max(low, ...values) / step - 1e-9));
  return Array.from({ length: last - first + 1 }, (_, level) => (first + level) * step);
}
