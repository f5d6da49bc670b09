import type { Run } from '../run.js';
import { SWITCHING, stretchesOf } from '../schedule.js';
/** In pieces, since a timeline can have ten million spans. */
export function* jsonReport(runs: readonly Run[]): Generator<string> {
  yield '{"runs":[';
  for (const [index, run] of runs.entries()) {
    const {
      policy,
      jobs,
      averages,
      utilisation,
      contextSwitches,
      throughput,
      migrations,
      misses,
      best,
      unit,
      locking,
    } = run;
    yield `${index > 0 ? ',' : ''}{"policy":${JSON.stringify(policy)},"timeline":[`;
    yield* spansOf(run);
    yield `],${JSON.stringify({ jobs, averages, utilisation, contextSwitches, throughput, migrations, misses, best, unit, locking, deadlock: run.deadlocks[0] }).slice(1)}`;
  }
  yield ']}\n';
}

function* spansOf({ cpus, tasks, ticksAUnit }: Run): Generator<string> {
  for (const [cpu, ticks] of cpus.entries()) {
    for (const { job, start, end } of stretchesOf(ticks)) {
      const span = {
        job: tasks[job]?.name ?? null,
        start: start / ticksAUnit,
        end: end / ticksAUnit,
        cpu: cpus.length > 1 ? cpu : undefined,
        switching: job === SWITCHING || undefined,
      };
      yield `${cpu + start > 0 ? ',' : ''}${JSON.stringify(span)}`;
    }
  }
}
