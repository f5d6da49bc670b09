import fc from 'fast-check';
import { expect, test } from 'vitest';
import { asPlainText } from '../../src/cli/chart-colours.js';
import { parseSpec } from '../../src/sched/settings/spec.js';
import { textReport } from '../../src/workloads/report/text.js';
import type { Run } from '../../src/workloads/run.js';
import { workloadOf } from '../../src/workloads/workload.js';
import { cases } from '../support/cases.js';
import { TestDashboard } from '../support/dashboard.js';
import { runWorkload } from '../support/workloads.js';
import { anyProblem, readBars, readLanes, turnsOf } from './read-back.js';

/** Returns how many columns it has held against the run. */
function expectLanesToBeTrue(rows: string[], run: Run, now = run.cpus[0].length) {
  const { jobs, columns } = readLanes(rows, run);
  const begun = columns.filter(({ start }) => start < now);
  for (const { start, end, solid, shaded, marked, beforeSolid } of begun) {
    expect(solid.length).toBeLessThanOrEqual(run.cpus.length);
    const ticks = Array.from({ length: Math.min(end, now) - start }, (_, at) => start + at);
    for (const job of jobs) {
      const ran = ticks.filter((tick) => run.cpus.some((row) => row[tick] === job)).length;
      // A mark may stand at the start of a turn only if the next column shows that turn.
      const isSolid = solid.includes(job) || (ran > 0 && marked.includes(job) && beforeSolid.includes(job));
      const drawn = isSolid ? 'all' : shaded.includes(job) ? 'part' : 'none';
      if (drawn !== (ran === ticks.length ? 'all' : ran > 0 ? 'part' : 'none'))
        throw new Error(`job ${job} ran ${ran} from ${start} to ${end}, but shows ${drawn}:\n${rows.join('\n')}`);
    }
  }
  return jobs.length > 0 ? begun.length : 0;
}

test("a report's bar and lanes read back to the run's schedule", () => {
  let columns = 0;
  const property = fc.property(anyProblem, fc.constantFrom(80, 120), ({ jobs, policy, setup }, width) => {
    const run = runWorkload(jobs, policy, { setup });
    const all = textReport([run], width, asPlainText);
    const first = all.findIndex((row) => /^CPU|^ +0 /.test(row));
    const rows = all.slice(
      first,
      all.findIndex((row) => /^(job|average) /.test(row)),
    );
    expect(rows.filter((row) => row.length > width)).toEqual([]);
    const [bar, ...bands] = rows
      .join('\n')
      .split('\n\n')
      .filter(Boolean)
      .map((part) => part.split('\n'));
    if (rows.join().includes('no bar for over')) bands.unshift(bar);
    else expect(readBars(bar, run)).toEqual(turnsOf(run));
    for (const band of bands) columns += expectLanesToBeTrue(band, run);
  });
  fc.assert(property, { numRuns: 80 });
  expect(columns).toBeGreaterThan(3000);
});

test("a comparison's bars read back to each run's schedule", () => {
  const property = fc.property(anyProblem, ({ jobs }) => {
    const runs = ['fcfs', 'srtf'].map((policy) => runWorkload(jobs.slice(0, 6), policy));
    const rows = textReport(runs, 120, asPlainText);
    const second = rows.findIndex((row) => row.startsWith('srtf'));
    expect([readBars(rows.slice(0, second), runs[0]), readBars(rows.slice(second), runs[1])]).toEqual(
      runs.map(turnsOf),
    );
  });
  fc.assert(property, { numRuns: cases(30) });
});

test('the dashboard shows the true schedule at any time, zoom and pan, and no column has more jobs solid than CPUs', () => {
  const checked = { columns: 0, boxes: 0 };
  const sizes = fc.constantFrom([80, 24], [120, 40], [200, 50]);
  const keys = fc.array(fc.constantFrom(...'iooo,.am'), { minLength: 2, maxLength: 4 });
  const property = fc.property(
    anyProblem,
    sizes,
    fc.nat(150),
    keys,
    ({ jobs, policy, setup }, [width, height], ticks, keys) => {
      const run = runWorkload(jobs, policy, { setup });
      const workload = workloadOf({ jobs, warnings: [] }, { spec: parseSpec(policy), setup });
      const now = Math.min(ticks, run.ticks.length);
      const app = new TestDashboard({ policy, setup, workload }).step(now).press('escape');
      app.size = { width, height };
      for (const key of [undefined, ...keys]) {
        const rows = (key ? app.press(key) : app).screen.split('\n');
        const top = rows.findIndex((row) => row.includes(' Timeline '));
        const pane = rows
          .slice(
            top + 1,
            rows.findIndex((row, at) => at > top && row.startsWith('╰')),
          )
          .map((row) => row.slice(1, -1));
        if (!pane[0].includes('│')) checked.columns += expectLanesToBeTrue(pane, run, now);
        for (const box of readBars(pane, run)) {
          const turns = turnsOf(run).map((turn) => ({ ...turn, end: Math.min(turn.end, now) }));
          // The dashboard knows whom a switch is for, so two switches in a row are two boxes there.
          if (box.job >= -1) expect(turns, pane.join('\n')).toContainEqual(box);
          checked.boxes++;
        }
      }
    },
  );
  fc.assert(property, { numRuns: cases(80) });
  expect(checked.columns).toBeGreaterThan(2000);
  expect(checked.boxes).toBeGreaterThan(200);
});
