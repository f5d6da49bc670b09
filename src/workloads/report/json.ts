// Writes the JSON report, for other programs to read.

import { safeJson } from '../../abi/json.js';
import type { Run } from '../run.js';
import { SWITCHING, segmentsOf } from '../schedule.js';
import { isPeriodic } from '../workload.js';

/** Yields the text in pieces, since a timeline can have ten million spans. */
export function* jsonReport(runs: readonly Run[]): Generator<string> {
  yield '{"runs":[';
  for (const [index, run] of runs.entries()) {
    const { averages, utilisation, contextSwitches, throughput, migrations, best, unit, verdict } = run;
    yield `${index > 0 ? ',' : ''}{"policy":${safeJson(run.policy)}`;
    yield* list('timeline', spansOf(run));
    yield* list('jobs', run.jobResults);
    yield* fields({ averages, utilisation, contextSwitches, throughput, migrations });
    yield* list('misses', run.missList);
    yield* fields({ best, unit });
    yield* list('locking', run.lockSpans);
    yield* fields({
      deadlock: run.deadlocks[0],
      tasks: isPeriodic(run.tasks) ? run.taskResults : undefined,
      verdict: verdict && {
        schedulable: verdict.isSchedulable ?? null,
        proof: verdict.proof,
        firstMiss: verdict.firstMiss,
        checkedUntil: verdict.checkedUntil,
      },
      shortened: run.isShortened || undefined,
      title: run.title,
    });
    yield '}';
  }
  yield ']}\n';
}

function* fields(values: Record<string, object | string | number | boolean | undefined>): Generator<string> {
  for (const [key, value] of Object.entries(values)) if (value !== undefined) yield `,"${key}":${safeJson(value)}`;
}

/** Items are written a batch at a time, which is much faster than one by one. */
const BATCH = 500;

function* list(key: string, items: Iterable<object> | undefined): Generator<string> {
  if (!items) return;
  yield `,"${key}":[`;
  let batch: object[] = [];
  for (const item of items) {
    if (batch.length === BATCH) {
      yield `${safeJson(batch).slice(1, -1)},`; // A batch loses its own brackets.
      batch = [];
    }
    batch.push(item);
  }
  yield safeJson(batch).slice(1); // The last batch keeps its closing bracket.
}

function* spansOf({ cpus, tasks, ticksAUnit }: Run): Generator<object> {
  for (const [cpu, ticks] of cpus.entries()) {
    for (const { job, start, end } of segmentsOf(ticks)) {
      yield {
        job: tasks[job]?.name ?? null,
        start: start / ticksAUnit,
        end: end / ticksAUnit,
        cpu: cpus.length > 1 ? cpu : undefined,
        switching: job === SWITCHING || undefined,
      };
    }
  }
}
