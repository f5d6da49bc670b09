// Makes logs with our own machine, and rewrites them as other people's kernels would have written them.
import { checkRuns } from '../../src/logs/check.js';
import { LogWriter } from '../../src/logs/log-writer.js';
import { dialectOf } from '../../src/logs/reading/dialect.js';
import { entriesIn } from '../../src/logs/reading/entry.js';
import { play } from '../support/random-runs.js';
import { demoSession } from '../support/session.js';

export type Row = [tick: number, event: string, pid: string, priority: string, ...rest: string[]];

export function logOf(script: [line: string, ticks: number][]): Row[] {
  const session = demoSession();
  const writer = new LogWriter();
  const rows: Row[] = [];
  session.bus.subscribe((event, tick) => {
    const [, ...fields] = writer.lineFor(event, tick).trim().split('\t');
    if (fields.length > 0) rows.push([tick, ...fields] as Row);
  });
  session.boot();
  const keys = { 'ctrl-c': { kind: 'interrupt' }, 'ctrl-z': { kind: 'suspend' } };
  const inputFor = (line: string) => keys[line] ?? { kind: 'text' as const, text: `${line}\n` };
  play(
    session,
    script.map(([line, ticks]) => [inputFor(line), ticks]),
  );
  return rows;
}

export const plain = (rows: Row[]) => rows.map(([tick, ...rest]) => [`[${tick}]`, ...rest].join('\t'));
export const check = (lines: string[]) => [...checkRuns(entriesIn(lines), dialectOf(entriesIn(lines)))];
export const findingsIn = (lines: string[]) => check(lines).flatMap(({ findings }) => findings);

type Habit = (rows: Row[]) => Row[];

export const without =
  (...events: string[]): Habit =>
  (rows) =>
    rows.filter(([, event]) => !events.includes(event));
const scaled =
  (names: string[]): Habit =>
  (rows) =>
    rows.map(
      (row) =>
        row.map((field, at) => (at === 3 || (at === 4 && row[1] === 'NICE') ? names[Number(field)] : field)) as Row,
    );

/** What a log records. Any of them go together, in this order. */
export const HABITS: Record<string, Habit> = {
  'PIDs used again': (rows) => {
    const given = new Map<string, number>();
    const ended = new Set<string>();
    return rows.map((row) => {
      const [, event, pid] = row;
      const numbers = Array.from({ length: given.size + 1 }, (_, at) => at + 1);
      if (event === 'CREATE') given.set(pid, numbers.find((free) => ![...given.values()].includes(free))!);
      const renamed = row.with(2, String(given.get(pid))) as Row;
      if (event === 'ZOMBIE') ended.add(pid);
      if (event === 'WAITED' && ended.has(pid)) given.delete(pid);
      return renamed;
    });
  },
  'last events backwards': (rows) => {
    const rank = ([, event]: Row) => ['WAITED', 'ZOMBIE', 'EXITED', 'SIGNALED'].indexOf(event);
    const sorted = [...rows];
    const isLast = (at: number) => rank(rows[at]) >= 0;
    for (const key of new Set(rows.map(([tick, , pid], at) => isLast(at) && `${tick} ${pid}`))) {
      const places = [...rows.keys()].filter((at) => isLast(at) && `${rows[at][0]} ${rows[at][2]}` === key);
      const turned = places.map((at) => rows[at]).sort((a, b) => rank(a) - rank(b));
      for (const [index, at] of places.entries()) sorted[at] = turned[index];
    }
    return sorted;
  },
  'EXITED after WAITED': (rows) =>
    rows.flatMap((row) => {
      const isReaping =
        row[1] === 'WAITED' &&
        rows.some(([tick, event, pid]) => event === 'EXITED' && pid === row[2] && tick <= row[0] && tick > row[0] - 3);
      return row[1] === 'EXITED' ? [] : isReaping ? [row, row.with(1, 'EXITED') as Row] : [row];
    }),
  'no CREATE or EXITED': without('CREATE', 'EXITED'),
  'no CREATE': without('CREATE'),
  'no EXITED': without('EXITED'),
  'no ZOMBIE': without('ZOMBIE'),
  // An unlogged Ctrl-Z, or a stop that wakes a reader, cannot be told from a fault.
  'no STOPPED': (rows) => {
    const isByKill = (tick: number) => rows.some((row) => row[0] === tick && row[4] === 'kill');
    const isPlain = rows.every(([tick, event, , , name]) => event !== 'STOPPED' || (name === 'busy' && isByKill(tick)));
    return isPlain ? without('STOPPED', 'CONTINUED')(rows) : rows;
  },
  'no BLOCKED': without('BLOCKED', 'UNBLOCKED'),
  'no BLOCKED for sleepers': (rows) =>
    rows.filter(([, event, , , name]) => !(event.endsWith('BLOCKED') && /^(sleep|work|child_)/.test(name))),
  'SCHEDULE only at a switch': (rows) =>
    rows.filter(
      (row, at) => !(row[1] === 'SCHEDULE' && rows[at - 1]?.[1] === 'SCHEDULE' && rows[at - 1][2] === row[2]),
    ),
  'SIGNALED for every signal': (rows) =>
    rows.flatMap((row) => (/STOPPED|CONTINUED/.test(row[1]) ? [row.with(1, 'SIGNALED') as Row, row] : [row])),
  'SCHEDULE twice': (rows) => rows.flatMap((row) => (row[1] === 'SCHEDULE' ? [row, row] : [row])),
};

const SPELLINGS = {
  CREATE: 'CREATED',
  NICE: 'CHANGED',
  SCHEDULE: 'RESCHEDULE',
  UNBLOCKED: 'CONTINUED',
};

/** How it writes that down. */
export const DIALECTS: Record<string, (rows: Row[]) => string[]> = {
  ours: plain,
  'padded, with spaces and arguments': (rows) =>
    rows.map(([tick, ...rest]) => `[${String(tick).padStart(5, '0')} ] ${rest.join('  ')} 5 x`),
  'priorities from -1': (rows) => plain(scaled(['-1', '0', '1'])(rows)),
  'priorities in words': (rows) => plain(scaled(['HIGH', 'MEDIUM', 'LOW'])(rows)),
  'other spellings': (rows) => {
    const showsSleep = rows.some((row) => row[1] === 'BLOCKED' && row[4] === 'sleep');
    const spellings = { ...SPELLINGS, BLOCKED: showsSleep ? 'SLEEPING' : 'BLOCKED' };
    return plain(rows.map((row) => row.with(1, spellings[row[1]] ?? row[1]) as Row));
  },
  'in colour': (rows) =>
    rows.map(([tick, ...rest]) => [`[${tick}]`, ...rest].map((field) => `\x1b[1;32m${field}\x1b[0m`).join('\t')),
  'with noise': (rows) => [
    'PennOS',
    ...plain(rows).flatMap((line, at) => [`log: ${line}`, ...(at % 7 ? [] : ['=======', 'pid[3] made'])]),
  ],
};

export const SOUND = logOf([
  ['busy & busy & nice 0 busy &', 400],
  ['kill -stop 3', 50],
  ['kill -cont 3', 50],
  ['sleep 3', 60],
  ['kill 4', 50],
  ['echo', 99],
]);
export const at = (event: string, name: string) => SOUND.findIndex((row) => row[1] === event && row[4] === name);
/** The `skip`th tick after that row goes to its process. */
export const runsAfter = (index: number, skip: number) => {
  const target = SOUND.findIndex(([tick, event]) => event === 'SCHEDULE' && tick >= SOUND[index][0] + 1 + skip);
  return SOUND.with(target, [SOUND[target][0], 'SCHEDULE', ...SOUND[index].slice(2)] as Row);
};
