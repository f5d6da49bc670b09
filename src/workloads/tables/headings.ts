// The many ways in which tables name their columns.

import { printable } from '../../abi/text.js';
import { WorkloadError } from '../workload.js';
import type { Column } from './table.js';
import { COLUMNS } from './table.js';
import { withoutUnit } from './units.js';

const WORDINGS: Readonly<Record<Column, RegExp>> = {
  name: /^((process|proc|job|task|thread)(es|s)?(name|id|no|number)?|name|pid|id|pno)$/,
  arrival: /^((arrival|arrive|arrives|arr|submit|submission|release)(time|tick|at)?|timeofarrival|at)$/,
  burst:
    /^((cpu)?burst(time|length)?|(cpu|service|execution|exec|run|running|processing)time|cpu|service|duration|length|bt)$/,
  priority: /^(priority(level|number)?|prio|pri|pr)$/,
  tickets: /^((lottery)?tickets?|weight|shares?)$/,
  io_every: /^io(every|interval|freq|frequency|period)$/,
  io_time: /^io(time|duration|length|burst|wait)$/,
  steps: /^steps$/,
  period: /^(time|task)?period$/,
  deadline: /^(relative|absolute|abs|ending|completion)?deadline$/,
  affinity: /^((cpu|processor)?affinity|allowedcpus)$/,
  io: /^io(bursttime)?$/,
};

/** These count only where no heading has one of the usual wordings. */
const LOOSER_WORDINGS: Readonly<Partial<Record<Column, RegExp>>> = {
  name: /^(p|processlabel|program|tid|taskno|sno)$/,
  arrival: /^((entry|ready|arriving|creation)time|entry|arrivaltimes|arrived|arrivedat|phase|offset)$/,
  burst:
    /^((total|estimated|required)?(cpu)?(burst|execution|service|run|compute|computation|processing|cpu)(times?|cycles?)?(required|needed)?|timerequired|wcet|et|work)$/,
  priority: /^((static|base|initial|process)priority|priority(value|no)|priorities)$/,
};

const RESULTS = /^(completion|finish|finishing|end|exit|start|turnaround|waiting|wait|response|remaining)(time)?$/;

/** Ignores case, punctuation, numbering and a unit, so `Burst (ms)` is `burst`. */
function keyOf(heading: string): string {
  // `CPU (%)` is no time.
  if (heading.includes('%') && /cpu|i\/?o\b/i.test(heading)) return '';
  return withoutUnit(heading.slice(0, 200).normalize('NFKC'))
    .toLowerCase()
    .replace(/\(.*\)|\[.*\]|[\s_](in\s)?(ms|ticks|sec|seconds)\s*$/gs, '')
    .replace(/[^a-z]/g, '');
}

export function usualColumnOf(heading: string): Column | undefined {
  const key = keyOf(heading);
  return COLUMNS.find((column) => WORDINGS[column].test(key));
}

export function columnOf(heading: string): Column | undefined {
  const key = keyOf(heading);
  // `P1` is a job, and `cpu 3` is its steps.
  if (/^(p\d|(cpu|i\/?o) \d+ )/i.test(heading)) return undefined;
  return usualColumnOf(heading) ?? COLUMNS.find((column) => LOOSER_WORDINGS[column]?.test(key));
}

export const isWork = (column: Column | undefined): boolean => column === 'burst' || column === 'steps';

/** Such a deadline is a time on the clock, and not a length after the arrival. */
export const isAbsolute = (heading: string): boolean => /(?<![a-z])(abs|ending|completion)/i.test(heading);

/** A solved table has its answers beside the problem. */
export const isResult = (heading: string): boolean => RESULTS.test(keyOf(heading));

/** Reads `--columns`. `_` skips a column. */
export function parseColumns(text: string): (Column | undefined)[] {
  const columns = (text.match(/[^\s,]+/g) ?? []).map((word) => {
    const column = columnOf(word);
    if (!column && word !== '_')
      throw new WorkloadError(
        `unknown column '${printable(word)}'; choose from ${COLUMNS.join(', ')}, or _ to skip one`,
      );
    return column;
  });
  if (!columns.some(isWork)) throw new WorkloadError('one of the columns must be burst or steps');
  return columns;
}
