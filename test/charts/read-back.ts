// Reads drawn charts back into schedules, as a student would: by names, columns and the times that are printed.
import fc from 'fast-check';
import type { Job } from '../../src/machine/jobs.js';
import type { Run } from '../../src/workloads/run.js';
import { IDLE, SWITCHING, segmentsOf } from '../../src/workloads/schedule.js';
import { job } from '../support/workloads.js';

const NAME_SETS = [
  (index: number) => `P${index + 1}`,
  (index: number) => 'ABCDEFGHIJKL'[index],
  (index: number) => `Background process ${index + 1}`,
  (index: number) => 'Firefox Compiler Compositor Compress Comp File Fire editor edit ed mailer mail'.split(' ')[index],
  (index: number) => `render-the-${'left right top bottom front back near far in out up down'.split(' ')[index]}-view`,
];

/** Up to 12 jobs with long and similar names, decimals or periods, on 1 to 4 CPUs. */
export const anyProblem = fc
  .record({
    rows: fc.array(
      fc.record({ arrival: fc.nat(10), burst: fc.integer({ min: 1, max: 9 }), period: fc.constantFrom(10, 15, 30) }),
      { minLength: 1, maxLength: 12, size: 'max' },
    ),
    nameOf: fc.constantFrom(...NAME_SETS),
    unit: fc.constantFrom(1, 1, 0.5, 0.1, 5),
    isPeriodic: fc.constantFrom(false, false, true),
    policy: fc.constantFrom('fcfs', 'srtf', 'rr:quantum=1', 'rr:quantum=5', 'edf'),
    setup: fc.record({ cpus: fc.constantFrom(1, 1, 1, 2, 3, 4), switchCost: fc.constantFrom(0, 0, 0, 1) }),
  })
  .map(({ rows, nameOf, unit, isPeriodic, policy, setup }) => {
    const time = (count: number) => Math.round(count * unit * 10) / 10;
    const jobs: Job[] = rows.map(({ arrival, burst, period }, index) =>
      job(nameOf(index), time(burst), { arrival: time(arrival), period: isPeriodic ? time(period) : undefined }),
    );
    return { jobs, policy, setup };
  });

/** The one job that a printed name can stand for. It fails if there is none, or more than one. */
function jobCalled(text: string, names: readonly string[]): number {
  if (text === 'idle') return IDLE;
  if (/^~+$/.test(text)) return SWITCHING;
  if (names.includes(text)) return names.indexOf(text);
  const [, start, end = ''] = /^(\D)(\d+)$/.exec(text) ?? /^([^…]*)…?(.*)$/.exec(text)!;
  const matches = names.filter(
    (name) =>
      name.startsWith(start) && name.endsWith(end) && !(/^\d/.test(end) && /\d/.test(name.at(-end.length - 1)!)),
  );
  if (matches.length !== 1) throw new Error(`'${text}' could be ${matches.join(' or ') || 'nobody'}`);
  return names.indexOf(matches[0]);
}

/** Every box of every bar in the rows, with the times under its edges. `cpu` follows the labels. */
export function readBars(rows: readonly string[], run: Run) {
  const names = run.tasks.map(({ name }) => name);
  const boxes: { cpu: number; job: number; start: number; end: number }[] = [];
  let cpu = 0;
  for (const [index, row] of rows.entries()) {
    const edges = [...row.matchAll(/│/g)].map((match) => match.index);
    const times = new Map([...(rows[index + 1] ?? '').matchAll(/[\d.]+/g)].map((match) => [match.index, match[0]]));
    if (edges.length < 2 || !/│ *$/.test(row) || !/^[ …]+[\d. ]+$/.test(rows[index + 1] ?? '')) continue;
    cpu = Number(/^CPU (\d)/.exec(row)?.[1] ?? cpu);
    const [...ticks] = edges.map((edge) => Math.round(Number(times.get(edge)) * run.ticksAUnit));
    for (let at = 1; at < edges.length; at++) {
      const job = jobCalled(row.slice(edges[at - 1] + 1, edges[at]).trim(), names);
      boxes.push({ cpu, job, start: ticks[at - 1], end: ticks[at] });
    }
  }
  return boxes;
}

export const turnsOf = (run: Run) =>
  run.cpus.flatMap((row, cpu) => [...segmentsOf(row)].map((turn) => ({ cpu, ...turn })));

/**
 * The lanes under the axis in `rows[0]`. For each column it gives the ticks that the axis says it stands for,
 * and the jobs that are solid and shaded in it.
 */
export function readLanes(rows: readonly string[], run: Run) {
  const names = run.tasks.map(({ name }) => name);
  const lanes: { label: string; row: string }[] = [];
  const axis = rows[0].replace(/^ *(\+\d+( more)?|busy)/, (corner) => ' '.repeat(corner.length));
  const labels = [...axis.matchAll(/[\d.]+/g)].map((match) => [
    match.index,
    Math.round(Number(match[0]) * run.ticksAUnit),
  ]);
  for (const row of rows.slice(1)) {
    const label = /^(.{1,14}?)(?: +[█▒░↓│×]| *$)/.exec(row)?.[1].trim();
    if (!label || label === 'Bar' || /^CPU \d +│/.test(row)) break;
    if (!label.startsWith('CPU')) lanes.push({ label, row });
  }
  if (labels.length < 2) return { jobs: [], columns: [] };
  const [[firstColumn, firstTick], [lastColumn, lastTick]] = [labels[0], labels.at(-1)!];
  const tickAt = (column: number) =>
    firstTick + ((column - firstColumn) * (lastTick - firstTick)) / (lastColumn - firstColumn);
  if (labels.some(([column, tick]) => tickAt(column) !== tick)) throw new Error(`the axis is not even: ${rows[0]}`);
  const jobs = lanes.map(({ label }) => jobCalled(label, names));
  const columns = Array.from({ length: lastColumn - firstColumn }, (_, at) => {
    const column = firstColumn + at;
    const showing = (signs: RegExp) => jobs.filter((_, lane) => signs.test(lanes[lane].row.slice(column, column + 2)));
    const [start, end] = [Math.floor(tickAt(column)), Math.ceil(tickAt(column + 1))];
    return {
      start,
      end,
      solid: showing(/^█/),
      shaded: showing(/^▒/),
      marked: showing(/^[↓│×]/),
      beforeSolid: showing(/^.█/),
      ticks: tickAt(column + 1) - tickAt(column),
    };
  });
  return { jobs, columns };
}
