import { type Run, spansOf } from '../run.js';

/** In pieces, since a timeline can have ten million spans. */
export function* jsonReport(runs: readonly Run[]): Generator<string> {
  yield '{"runs":[';
  for (const [index, run] of runs.entries()) {
    const { policy, jobs, averages, utilisation, contextSwitches, throughput, best, unit, ticksAUnit } = run;
    yield `${index > 0 ? ',' : ''}{"policy":${JSON.stringify(policy)},"timeline":[`;
    for (const { job, start, end } of spansOf(run)) {
      yield `${start > 0 ? ',' : ''}${JSON.stringify({ job: jobs[job]?.name ?? null, start: start / ticksAUnit, end: end / ticksAUnit })}`;
    }
    yield `],${JSON.stringify({ jobs, averages, utilisation, contextSwitches, throughput, best, unit }).slice(1)}`;
  }
  yield ']}\n';
}
