// Turns a finished run into the chart that the text report and the SVG draw.

import { lcm } from '../abi/time-scale.js';
import { type Chart, type ChartJob, type Landmark, lazily, type Turn, type Wait } from '../charts/chart.js';
import { formsOfNames } from '../charts/names.js';
import type { Run } from './run.js';
import { lengthOf, SWITCHING, segmentsOf } from './schedule.js';

/** The misses and deadlocks of one run. A run can have a million, so only those of the last run read are kept. */
interface LandmarkCache {
  run?: Run;
  landmarks: Landmark[];
}

/** Builds a run's chart with `ticksAUnit` ticks to a unit of time, so that several runs can share an axis. */
function chartOf(run: Run, ticksAUnit: number, cache: LandmarkCache): Chart {
  const factor = ticksAUnit / run.ticksAUnit;
  const end = lengthOf(run) * factor;
  const ticks = (time: number): number => Math.round(time * ticksAUnit);
  const names = formsOfNames(run.tasks.map(({ name }) => name));

  function* waitsOf(name: string, index: number): Generator<Wait> {
    for (const { arrival, completion } of run.jobsByTask[index] ?? [])
      yield { state: 'ready', start: ticks(arrival), end: completion === null ? end : ticks(completion) };
    for (const io of run.io[index] ?? []) yield { state: 'blocked', start: io.start * factor, end: io.end * factor };
    for (const { job, state, lock, start, end } of run.lockSpans ?? []) {
      if (job === name && state === 'waits') yield { state: 'blocked', lock, start: ticks(start), end: ticks(end) };
    }
  }

  const jobs = run.tasks.map(
    ({ name, arrival, period, deadline = period }, index): ChartJob => ({
      names: names[index] ?? [name],
      tone: index,
      waits: index < run.io.length ? lazily(() => waitsOf(name, index)) : [],
      timing: {
        release: ticks(arrival),
        period: period && ticks(period),
        deadline: deadline && ticks(deadline),
        until: end,
      },
    }),
  );
  const byName = new Map(run.tasks.map(({ name }, index) => [name, jobs[index]]));

  function* turnsOf(row: Int16Array): Generator<Turn> {
    for (const { job, start, end } of segmentsOf(row))
      yield { start: start * factor, end: end * factor, job: jobs[job], isSwitch: job === SWITCHING };
  }

  const held = new Set<string>();
  for (const { state, lock } of run.lockSpans ?? []) if (state === 'holds') held.add(lock);
  const locks = [...held].map((name) => ({
    name,
    holds: lazily(function* (): Generator<Turn> {
      for (const { lock, state, job, start, end } of run.lockSpans ?? [])
        if (lock === name && state === 'holds') yield { job: byName.get(job), start: ticks(start), end: ticks(end) };
    }),
  }));

  function* landmarksOf(): Generator<Landmark> {
    const texts = new Map(jobs.map((job) => [job, `${job.names[0]} misses its deadline`]));
    for (const { job: name, deadline } of run.missList ?? []) {
      const job = byName.get(name) as ChartJob;
      // A deadlocked job's deadline may lie beyond the chart.
      if (ticks(deadline) <= end) yield { kind: 'miss', time: ticks(deadline), job, text: texts.get(job) ?? '' };
    }
    for (const { time } of run.deadlocks) yield { kind: 'deadlock', time: ticks(time), text: 'deadlock' };
  }

  return {
    start: 0,
    end,
    ticksAUnit,
    cpus: run.cpus.map((row) => lazily(() => turnsOf(row))),
    jobs,
    locks,
    get landmarks() {
      if (cache.run !== run)
        Object.assign(cache, { run, landmarks: [...landmarksOf()].sort((a, b) => a.time - b.time) });
      return cache.landmarks;
    },
  };
}

/** Builds the charts of several runs, all counted in a tick that divides every run's own. */
export function chartsOf(runs: readonly Run[]): Chart[] {
  const ticksAUnit = runs.map((run) => run.ticksAUnit).reduce(lcm, 1);
  const cache: LandmarkCache = { landmarks: [] };
  return runs.map((run) => chartOf(run, ticksAUnit, cache));
}
