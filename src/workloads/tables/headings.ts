// Recognises a column by its heading, in the many ways that tables name them.

import { printable } from '../../abi/text.js';
import { WorkloadError } from '../workload.js';
import { withoutMarkup } from './cells/markup.js';
import { withoutUnit } from './cells/units.js';
import { isNumberLike } from './contents.js';
import { COLUMNS, type Column, type Columns } from './table.js';

/** Each pattern is matched against a heading's letters, in lower case. */
type Wordings = Readonly<Partial<Record<Column, RegExp>>>;

const USUAL: Wordings = {
  name: /^((process|proc|job|task|thread)(es|s)?(name|id|no|number)?|name|pid|id|pno)$/,
  arrival: /^((arrival|arrive|arrives|arr|submit|submission|release)(time|tick|at)?|timeofarrival|at)$/,
  burst:
    /^((cpu)?burst(time|length)?|(cpu|service|execution|exec|run|running|processing)time|cpu|service|duration|length|bt)$/,
  priority: /^(priority(level|number)?|prio|pri|pr)$/,
  tickets: /^((lottery)?tickets?|weight|shares?)$/,
  io_every: /^io(every|interval|freq|frequency|period)$/,
  io_start: /^io(start|starts|begin|begins|request|offset|after|at)(time|at|after)?$/,
  io_time: /^io(time|duration|length|burst|wait)$/,
  steps: /^steps$/,
  period: /^(time|task)?period$/,
  deadline: /^(relative|absolute|abs|ending|completion)?deadline$/,
  affinity: /^((cpu|processor)?affinity|allowedcpus)$/,
  queue: /^queue(no|number|level|id)?$/,
  slice: /^slice(length)?$/,
  io: /^io(bursttime)?$/,
};

/** These count only for a column that no heading names in a usual way. */
const LOOSER: Wordings = {
  name: /^(p|processlabel|program|tid|taskno|sno)$/,
  arrival: /^((entry|ready|arriving|creation)time|entry|arrivaltimes|arrived|arrivedat|phase|offset)$/,
  burst:
    /^((total|estimated|required)?(cpu)?(burst|execution|service|run|compute|computation|processing|cpu)(times?|cycles?)?(required|needed)?|timerequired|wcet|et|work)$/,
  priority: /^((static|base|initial|process)priority|priority(value|no)|priorities)$/,
};

/** These can mean other things, so they count only where nothing else names the burst. */
const LAST_RESORT: Wordings = {
  burst:
    /^((cpu|execution|exec|computation|service|processing)?(cost|demand|requirement|budget)|capacity|worstcase(execution|computation)time|(cpu|cpuio)?burst(s|lengths|sequence|list)|(job|task)length|timeneeded|exec)$/,
  io: /^io(bursts|times|bursttimes)$/,
};

/** The letters of real-time textbooks, with or without the subscript i. The first of two for one column wins. */
const SYMBOLS: readonly (readonly [RegExp, Column])[] = [
  [/^[CceE]$/, 'burst'],
  [/^[Tt]$/, 'period'],
  [/^[Pp]$/, 'period'],
  [/^[Dd]$/, 'deadline'],
  [/^([arOφΦ]|phi)$/, 'arrival'],
  [/^(τ|tau|i)$/, 'name'],
];

/** Response time and utilisation. Any other letter shows that the table has a notation of its own. */
const RESULT_SYMBOL = /^[RUu]$/;
const RESULTS = /^(completion|finish|finishing|end|exit|start|turnaround|waiting|wait|response|remaining)(time)?$/;

/** A heading's letters without its markup, unit and brackets, so `**Burst** (ms)` is `Burst`. */
function lettersOf(heading: string): string {
  // `CPU (%)` is no time.
  if (heading.includes('%') && /cpu|i\/?o\b/i.test(heading)) return '';
  return withoutUnit(withoutMarkup(heading.slice(0, 200)).normalize('NFKC'))
    .replace(/\(.*\)|\[.*\]|[\s_](in\s)?(ms|ticks|sec|seconds)\s*$/gis, '')
    .replace(/[^a-zτφ]/gi, '');
}

const keyOf = (heading: string): string =>
  lettersOf(heading)
    .toLowerCase()
    .replace(/[^a-z]/g, '');

function lookUp(heading: string, ...wordings: Wordings[]): Column | undefined {
  // `P1` is a job, and `cpu 3 io 1` is its steps.
  if (/^(p\d|(cpu|i\/?o) \d+ [^([])/i.test(heading)) return undefined;
  const key = keyOf(heading);
  return COLUMNS.find((column) => wordings.some((patterns) => patterns[column]?.test(key)));
}

/** What a heading means when it is seen alone. */
export const columnOf = (heading: string): Column | undefined => lookUp(heading, USUAL, LOOSER, LAST_RESORT);

/** What the headings of one table mean, taken together. */
export function columnsOf(headings: readonly string[]): Columns {
  const usual = headings.map((heading) => lookUp(heading, USUAL));
  const named = headings.map((heading, at) => {
    const loose = lookUp(heading, LOOSER);
    return usual[at] ?? (usual.includes(loose) ? undefined : loose);
  });
  if (named.some(isWork) || headings.some(isNumberLike)) return named;
  const worded = headings.map((heading, at) => named[at] ?? lookUp(heading, LAST_RESORT));
  return withSymbols(headings, worded) ?? worded;
}

/** One letter alone proves little, so the burst must come with a period, or with a name and another time. */
function withSymbols(headings: readonly string[], worded: Columns): Columns | undefined {
  const symbols = headings.map((heading) =>
    /\d/.test(heading) ? '' : lettersOf(heading).replace(/^(.|tau|phi)i$/, '$1'),
  );
  const isKnown = (symbol: string): boolean =>
    RESULT_SYMBOL.test(symbol) || SYMBOLS.some(([pattern]) => pattern.test(symbol));
  if (symbols.some((symbol) => symbol.length === 1 && !isKnown(symbol))) return undefined;
  // P is the name only in the first column.
  const columns = worded.map((column, at) => (at > 0 && symbols[at]?.length === 1 ? undefined : column));
  for (const [pattern, column] of SYMBOLS) {
    const at = symbols.findIndex((symbol, index) => !columns[index] && pattern.test(symbol));
    if (at >= 0 && !columns.includes(column)) columns[at] = column;
  }
  const has = (column: Column): boolean => columns.includes(column);
  return has('burst') && (has('period') || (has('name') && (has('deadline') || has('arrival')))) ? columns : undefined;
}

/** Whether the heading names its column beyond doubt. */
export const isPlainHeading = (heading: string): boolean => lookUp(heading, USUAL, LOOSER) !== undefined;

export const isWork = (column: Column | undefined): boolean => column === 'burst' || column === 'steps';

/** Whether a deadline is a time on the clock or a length after the release, if its heading says. */
export function deadlinesIn(heading: string): 'absolute' | 'relative' | undefined {
  if (/(?<![a-z])(abs|ending|completion)/i.test(heading)) return 'absolute';
  return /(?<![a-z])rel/i.test(heading) ? 'relative' : undefined;
}

/** A solved table has its answers beside the problem. */
export const isResult = (heading: string): boolean => RESULTS.test(keyOf(heading));

/** A word that finishes the heading above it, as in `Arrival` over `Time`. */
export const endsAHeading = (cell: string): boolean => /^(time|ticks|id|name|number|\(\D*\))$/i.test(cell);

/** Reads `--columns`. `_` skips a column. */
export function parseColumns(text: string): Columns {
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
