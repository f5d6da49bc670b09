// The many ways in which homework sheets name the columns of a workload.

export const COLUMNS = ['name', 'arrival', 'burst', 'priority', 'tickets', 'io_every', 'io_time'] as const;
export type Column = (typeof COLUMNS)[number];

const WORDINGS: Readonly<Record<Column, RegExp>> = {
  name: /^((process|proc|job|task|thread)(es|s)?(name|id|no|number)?|name|pid|id|pno)$/,
  arrival: /^((arrival|arrive|arrives|arr|submit|submission|release)(time|tick|at)?|timeofarrival|at)$/,
  burst:
    /^((cpu)?burst(time|length)?|(cpu|service|execution|exec|run|running|processing)time|cpu|service|duration|length|bt)$/,
  priority: /^(priority(level|number)?|prio|pri|pr)$/,
  tickets: /^((lottery)?tickets?|weight|shares?)$/,
  io_every: /^io(every|interval|freq|frequency|period)$/,
  io_time: /^io(time|duration|length|burst|wait)$/,
};

/** Ignores case, punctuation and a unit, so `Burst (ms)` is `burst`. */
export function columnOf(header: string): Column | undefined {
  const key = header
    .normalize('NFKC')
    .toLowerCase()
    .replace(/\(.*\)|\[.*\]|[\s_](in\s)?(ms|ticks|sec|seconds)\s*$/g, '')
    .replace(/[^a-z]/g, '');
  return COLUMNS.find((column) => WORDINGS[column].test(key));
}
