// Gantt charts in text. A short run gets several columns a tick, and a long one several ticks a column.
import { printable } from '../../abi/text.js';
import { inUnits } from '../../abi/time-scale.js';
import { IDLE, type Run } from '../run.js';
import { roundStep } from './axis.js';
import { padEnd, widest } from './table.js';

const MAX_ROWS = 40;
const MAX_LABEL = 24;
const SYMBOLS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789';

/** The jobs' colours among a terminal's 256, if it has them. */
export type Palette = readonly number[] | undefined;

interface Scale {
  readonly ticks: number;
  readonly ticksAUnit: number;
  readonly ticksACell: number;
  readonly cellWidth: number;
  readonly labelWidth: number;
}

/** A row for each job. */
export function ganttChart(run: Run, width: number): string[] {
  const jobs = run.jobs.slice(0, MAX_ROWS);
  const labels = jobs.map(({ name }) => shorten(name));
  const scale = scaleFor([run], ['idle', ...labels], width);
  const row = (label: string, index: number, arrival = 0, completion = 0): string =>
    drawRow(label, scale, (from, to) => {
      const waits = to > arrival && from < completion;
      return (run.ticks.subarray(from, to).includes(index) ? '█' : waits ? '·' : ' ').repeat(scale.cellWidth);
    });
  return [
    ...jobs.map((job, index) =>
      row(
        labels[index] ?? '',
        index,
        Math.round(job.arrival * run.ticksAUnit),
        Math.round(job.completion * run.ticksAUnit),
      ),
    ),
    ...(run.utilisation < 1 ? [row('idle', IDLE)] : []),
    axis(scale),
    ...note(scale, ['█ running', '· waiting or in I/O'], run.jobs.length - jobs.length),
  ];
}

/** A row for each run. A job's letter marks where it gets the CPU, and a line how long it keeps it. */
export function ganttStrips(runs: readonly Run[], width: number, palette: Palette): string[] {
  const names = runs[0]?.jobs.map(({ name }) => name) ?? [];
  const labels = runs.map(({ policy }) => shorten(policy));
  const scale = scaleFor(runs, labels, width);
  const symbols = symbolsFor(names);
  const key = symbols.flatMap((symbol, job) =>
    symbol === names[job] ? [] : [`${symbol} ${shorten(names[job] ?? '')}`],
  );
  const cell = ({ ticks }: Run, from: number): string => {
    const job = ticks[from];
    if (job === undefined || job === IDLE) return (job === IDLE ? '.' : ' ').repeat(scale.cellWidth);
    const mark = job === ticks[from - scale.ticksACell] ? '' : (symbols[job] ?? '#');
    const text = mark.padEnd(scale.cellWidth, '─');
    return palette ? inColour(palette[job % palette.length], text) : text;
  };
  if (runs.some(({ utilisation }) => utilisation < 1)) key.push('. idle');
  return [
    ...runs.map((run, index) => drawRow(labels[index] ?? '', scale, (from) => cell(run, from))),
    axis(scale),
    ...note(scale, key, names.length - symbols.length),
  ];
}

/** Black on a bright colour reads on dark and light terminals alike. */
function inColour(colour: number | undefined, text: string): string {
  return `\x1b[38;5;16;48;5;${colour}m${text}\x1b[0m`;
}

/** The names' own first or last characters, if those tell them apart. */
function symbolsFor(names: readonly string[]): string[] {
  const own = [0, -1].map((at) => names.map((name) => name.at(at) ?? ''));
  const distinct = own.find((set) => new Set(set).size === names.length && set.every((one) => SYMBOLS.includes(one)));
  return distinct ?? [...SYMBOLS.slice(0, names.length)];
}

function scaleFor(runs: readonly Run[], labels: readonly string[], width: number): Scale {
  const ticks = Math.max(...runs.map((run) => run.ticks.length));
  const labelWidth = widest(labels) + 2;
  const room = Math.max(20, width - labelWidth - String(ticks).length);
  return {
    ticks,
    ticksAUnit: runs[0]?.ticksAUnit ?? 1,
    labelWidth,
    ticksACell: Math.ceil(ticks / room),
    cellWidth: Math.max(1, Math.min(3, Math.floor(room / ticks))),
  };
}

function drawRow(label: string, scale: Scale, cell: (from: number, to: number) => string): string {
  let row = padEnd(label, scale.labelWidth);
  for (let from = 0; from < scale.ticks; from += scale.ticksACell) row += cell(from, from + scale.ticksACell);
  return row.trimEnd();
}

function axis({ ticks, ticksAUnit, ticksACell, cellWidth, labelWidth }: Scale): string {
  const step = roundStep(((String(ticks).length + 2) * ticksACell) / cellWidth, ticksAUnit);
  let row = '';
  for (let tick = 0; tick <= ticks; tick += step)
    row = row.padEnd(labelWidth + Math.floor(tick / ticksACell) * cellWidth) + inUnits(tick, ticksAUnit);
  return row;
}

function note({ ticksACell, ticksAUnit, labelWidth }: Scale, key: readonly string[], jobsLeftOut: number): string[] {
  const scale =
    ticksACell > 1 ? [`a column is ${inUnits(ticksACell, ticksAUnit)}${ticksAUnit === 1 ? ' ticks' : ''}`] : [];
  const notes = [...key, ...scale, ...(jobsLeftOut > 0 ? [`+${jobsLeftOut} more jobs`] : [])];
  return notes.length > 0 ? [' '.repeat(labelWidth) + notes.join('   ')] : [];
}

export function shorten(name: string): string {
  const characters = [...printable(name)];
  return characters.length > MAX_LABEL ? `${characters.slice(0, MAX_LABEL - 1).join('')}…` : characters.join('');
}
