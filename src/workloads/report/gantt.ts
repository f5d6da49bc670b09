// Gantt charts in text. A short run gets several columns a tick, and a long one several ticks a column.

import { inUnits } from '../../abi/time-scale.js';
import type { Run } from '../run.js';
import { IDLE, lengthOf, SWITCHING } from '../schedule.js';
import { roundStep } from './axis.js';
import type { LockStretch, TaskMarks } from './marks.js';
import { cpuLanes, lockStretchesOf, marksOf } from './marks.js';
import { padEnd, shorten, widest } from './table.js';

const MAX_ROWS = 40;
const MAX_LOCK_ROWS = 8;
const SYMBOLS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789';
const MARKS = { release: '↓', deadline: '│', miss: '×' } as const;

/** The jobs' colours among a terminal's 256, if it has them. */
export type Palette = readonly number[] | undefined;

interface Scale {
  readonly ticks: number;
  readonly ticksAUnit: number;
  readonly ticksACell: number;
  readonly cellWidth: number;
  readonly labelWidth: number;
}

const occurs = (runs: readonly Run[], job: number): boolean =>
  runs.some(({ cpus }) => cpus.some((ticks) => ticks.includes(job)));

/** A row for each job, under one for each CPU if there are several. */
export function ganttChart(run: Run, width: number, palette: Palette): string[] {
  const tasks = run.tasks.slice(0, MAX_ROWS);
  const lanes = run.cpus.length > 1 ? cpuLanes([run]) : [];
  const others = [
    { label: 'switch', job: SWITCHING },
    { label: 'idle', job: IDLE },
  ].filter(({ job }) => lanes.length === 0 && occurs([run], job));
  const scale = scaleFor(
    [run],
    [
      'idle',
      ...[...lanes, ...others].map(({ label }) => label),
      ...tasks.map(({ name }) => shorten(name)),
      ...new Set(run.locking?.map(({ lock }) => ` ${shorten(lock)}`)),
    ],
    width,
  );
  const row = (label: string, job: number, lives: TaskMarks['lives'], locks: readonly LockStretch[] = []): string => {
    const signFor = (from: number, to: number): string => {
      if (run.cpus.some((ticks) => ticks.subarray(from, to).includes(job))) return job === SWITCHING ? '~' : '█';
      if (locks.some((each) => each.state === 'waits' && to > each.from && from < each.to)) return 'w';
      return lives.some(([arrival, completion]) => to > arrival && from < completion) ? '·' : ' ';
    };
    return drawRow(label, scale, (from, to) => signFor(from, to).repeat(scale.cellWidth));
  };
  const key = [
    '█ running',
    '· waiting or in I/O',
    ...(run.misses ? [`${MARKS.release} release`, `${MARKS.deadline} deadline`, `${MARKS.miss} missed`] : []),
    ...(run.locking ? ['w waits for a lock', '━ holds one'] : []),
    ...(lanes.length > 0 ? stripKey([run]) : []),
  ];
  return [
    ...lanes.map(({ label, ticks }) => strip(label, ticks, symbolsOf(run), scale, palette)),
    ...tasks.flatMap((task, job) => {
      const { lives, marks } = marksOf(run, task);
      const locks = lockStretchesOf(run, task);
      return [
        ...(marks.length > 0 ? [markRow(marks, scale)] : []),
        row(shorten(task.name), job, lives, locks),
        ...holdRows(locks, scale),
      ];
    }),
    ...others.map(({ label, job }) => row(label, job, [])),
    axis(scale),
    ...note(scale, key, run.tasks.length - tasks.length, width),
  ];
}

/** A row for each run and CPU. */
export function ganttStrips(runs: readonly Run[], width: number, palette: Palette): string[] {
  const lanes = cpuLanes(runs);
  const scale = scaleFor(
    runs,
    lanes.map(({ label }) => label),
    width,
  );
  const symbols = symbolsOf(runs[0]);
  const missRow = (run: Run): string[] => {
    const marks = (run.misses ?? []).map(({ deadline }) => ({
      kind: 'miss' as const,
      tick: Math.round(deadline * run.ticksAUnit),
    }));
    return marks.length > 0 ? [markRow(marks, scale)] : [];
  };
  const key = [
    ...stripKey(runs),
    ...(runs.some(({ misses }) => misses?.length) ? [`${MARKS.miss} missed, in the run above`] : []),
  ];
  return [
    ...lanes.flatMap(({ label, ticks, run }) => [
      strip(label, ticks, symbols, scale, palette),
      ...(ticks === run.cpus.at(-1) ? missRow(run) : []),
    ]),
    axis(scale),
    ...note(scale, key, (runs[0]?.tasks.length ?? 0) - symbols.length, width),
  ];
}

/** A job's letter marks where it gets the CPU, and a line how long it keeps it. */
function strip(label: string, ticks: Int16Array, symbols: readonly string[], scale: Scale, palette: Palette): string {
  return drawRow(label, scale, (from) => {
    const job = ticks[from];
    if (job === undefined) return ' '.repeat(scale.cellWidth);
    if (job < 0) return (job === IDLE ? '.' : '~').repeat(scale.cellWidth);
    const text = (job === ticks[from - scale.ticksACell] ? '' : (symbols[job] ?? '#')).padEnd(scale.cellWidth, '─');
    // Black on a bright colour reads on dark and light terminals alike.
    return palette ? `\x1b[38;5;16;48;5;${palette[job % palette.length]}m${text}\x1b[0m` : text;
  });
}

function stripKey(runs: readonly Run[]): string[] {
  const names = runs[0]?.tasks.map(({ name }) => name) ?? [];
  return [
    ...symbolsOf(runs[0]).flatMap((symbol, job) =>
      symbol === names[job] ? [] : [`${symbol} ${shorten(names[job] ?? '')}`],
    ),
    ...(occurs(runs, IDLE) ? ['. idle'] : []),
    ...(occurs(runs, SWITCHING) ? ['~ switching'] : []),
  ];
}

/** The names' own first or last characters, if those tell them apart. */
export function symbolsOf(run: Run | undefined): string[] {
  const names = run?.tasks.map(({ name }) => name) ?? [];
  const own = [0, -1].map((at) => names.map((name) => name.at(at) ?? ''));
  const distinct = own.find((set) => new Set(set).size === names.length && set.every((one) => SYMBOLS.includes(one)));
  return distinct ?? [...SYMBOLS.slice(0, names.length)];
}

function scaleFor(runs: readonly Run[], labels: readonly string[], width: number): Scale {
  const ticks = Math.max(...runs.map(lengthOf));
  const labelWidth = widest(labels) + 2;
  const room = Math.max(20, width - labelWidth - String(ticks).length);
  const cellWidth = Math.max(1, Math.min(3, Math.floor(room / ticks)));
  return { ticks, ticksAUnit: runs[0]?.ticksAUnit ?? 1, labelWidth, ticksACell: Math.ceil(ticks / room), cellWidth };
}

const columnAt = (tick: number, { labelWidth, ticksACell, cellWidth }: Scale): number =>
  labelWidth + Math.floor(tick / ticksACell) * cellWidth;

function drawRow(label: string, scale: Scale, cell: (from: number, to: number) => string): string {
  let row = padEnd(label, scale.labelWidth);
  for (let from = 0; from < scale.ticks; from += scale.ticksACell) row += cell(from, from + scale.ticksACell);
  return row.trimEnd();
}

function markRow(marks: TaskMarks['marks'], scale: Scale): string {
  const row: string[] = [];
  for (const { kind, tick } of marks) row[columnAt(tick, scale)] = MARKS[kind];
  return Array.from(row, (mark) => mark ?? ' ').join('');
}

/** A row for each lock that the job ever holds. */
function holdRows(stretches: readonly LockStretch[], scale: Scale): string[] {
  const holds = stretches.filter(({ state }) => state === 'holds');
  return [...new Set(holds.map(({ lock }) => lock))]
    .slice(0, MAX_LOCK_ROWS)
    .map((lock) =>
      drawRow(` ${lock}`, scale, (from, to) =>
        (holds.some((each) => each.lock === lock && to > each.from && from < each.to) ? '━' : ' ').repeat(
          scale.cellWidth,
        ),
      ),
    );
}

function axis(scale: Scale): string {
  const { ticks, ticksAUnit, ticksACell, cellWidth } = scale;
  const step = roundStep(((String(ticks).length + 2) * ticksACell) / cellWidth, ticksAUnit);
  let row = '';
  for (let tick = 0; tick <= ticks; tick += step) row = row.padEnd(columnAt(tick, scale)) + inUnits(tick, ticksAUnit);
  return row;
}

function note(
  { ticksACell, ticksAUnit, labelWidth }: Scale,
  key: readonly string[],
  jobsLeftOut: number,
  width: number,
): string[] {
  const scale =
    ticksACell > 1 ? [`a column is ${inUnits(ticksACell, ticksAUnit)}${ticksAUnit === 1 ? ' ticks' : ''}`] : [];
  const rows: string[] = [];
  for (const item of [...key, ...scale, ...(jobsLeftOut > 0 ? [`+${jobsLeftOut} more jobs`] : [])]) {
    const longer = `${rows.at(-1)}   ${item}`;
    if (rows.length > 0 && longer.length <= width) rows[rows.length - 1] = longer;
    else rows.push(' '.repeat(labelWidth) + item);
  }
  return rows;
}
