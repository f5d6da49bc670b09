// A Gantt chart for a slide: a lane for each job of one run, or for each of several runs.
import stringWidth from 'string-width';
import { inUnits } from '../../abi/time-scale.js';
import { METRICS } from '../../machine/process-times.js';
import { IDLE, onOneClock, type Run } from '../run.js';
import { roundStep } from './axis.js';
import { shorten } from './gantt.js';
import { unitOf, widest } from './table.js';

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
  /** The one job that it shows, if not all. */
  readonly job?: number;
}

/** By its opening tag, which an editor would have rewritten. */
export const isOurChart = (head: string): boolean =>
  /^<svg xmlns="[^"]+" width="1280" height="\d+" viewBox="[\d ]+" font-family="DejaVu Sans, Helvetica/.test(head);

export function svgChart(given: readonly Run[]): string {
  const runs = onOneClock(given);
  const ticksAUnit = runs[0]?.ticksAUnit ?? 1;
  const only = runs.length === 1 ? runs[0] : undefined;
  const lanes: Lane[] =
    only && only.jobs.length <= MAX_LANES
      ? only.jobs.map(({ name }, job) => ({ label: shorten(name), run: only, job }))
      : runs.map((run) => ({ label: shorten(run.policy), run }));
  const ticks = Math.max(...runs.map((run) => run.ticks.length));
  const left = MARGIN + 16 + LETTER_WIDTH * widest(lanes.map(({ label }) => label));
  const x = (tick: number): number => Math.round(10 * (left + ((WIDTH - MARGIN - left) * tick) / ticks)) / 10;
  const bottom = TOP + lanes.length * LANE;
  const averages = only && `average ${METRICS.map((key) => `${key} ${only.averages[key].toFixed(2)}`).join(', ')}`;

  const parts = [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${bottom + 56}" viewBox="0 0 ${WIDTH} ${bottom + 56}" font-family="DejaVu Sans, Helvetica, Arial, sans-serif" font-size="18">`,
    '<rect width="100%" height="100%" fill="#fff"/>',
    text(MARGIN, 44, only?.policy ?? `${runs.length} policies, one workload`, 'font-size="28" font-weight="bold"'),
    text(
      MARGIN,
      72,
      [
        averages ?? `time in ${unitOf(runs[0])}`,
        ...new Set(runs.flatMap(({ best }) => (best ? `the ${best}est priority number wins` : []))),
      ].join('; '),
      'fill="#555"',
    ),
  ];
  for (let tick = 0; tick <= ticks; tick += roundStep(ticks / (ticks < 1000 ? 25 : 10), ticksAUnit)) {
    parts.push(`<path d="M${x(tick)} ${TOP - 6}V${bottom}" stroke="#ddd"/>`);
    parts.push(text(x(tick), bottom + 24, inUnits(tick, ticksAUnit), 'text-anchor="middle" fill="#555"'));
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

/** A long run is sampled every `stride` ticks, which is finer than a pixel. */
function* drawLane({ run, job: own }: Lane, y: number, x: (tick: number) => number, stride: number): Generator<string> {
  const life = run.jobs[own ?? IDLE];
  if (life)
    yield `<path d="M${x(life.arrival * run.ticksAUnit)} ${y + BAR / 2}H${x(life.completion * run.ticksAUnit)}" stroke="#888" stroke-width="2" stroke-dasharray="3 4"/>`;
  for (let start = 0, end = stride; start < run.ticks.length; end += stride) {
    const job = run.ticks[start] ?? IDLE;
    if (run.ticks[end] === job) continue;
    const [from, to] = [x(start), x(Math.min(end, run.ticks.length))];
    start = end;
    if (job === IDLE || (own !== undefined && job !== own)) continue;
    const [fill, ink] = COLOURS[job % COLOURS.length] ?? COLOURS[0];
    const name = shorten(run.jobs[job]?.name ?? '');
    const outline = to - from > 4 ? ' stroke="#fff"' : '';
    yield `<rect x="${from}" y="${y}" width="${(to - from).toFixed(1)}" height="${BAR}" fill="${fill}"${outline}><title>${escapeXml(name)}</title></rect>`;
    if (to - from > stringWidth(name) * LETTER_WIDTH + 2)
      yield text((from + to) / 2, y + 23, name, `text-anchor="middle" fill="${ink}"`);
  }
}

const text = (x: number, y: number, content: string, attributes: string): string =>
  `<text x="${x}" y="${y}" ${attributes}>${escapeXml(content)}</text>`;

const escapeXml = (content: string): string =>
  content.replace(/[<>&"']/g, (mark) => `&#${mark.charCodeAt(0)};`).replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, '?');
