import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkRuns } from '../../src/logs/check.js';
import { dialectOf } from '../../src/logs/dialect.js';
import { entriesIn } from '../../src/logs/entry.js';
import type { Rule } from '../../src/logs/findings.js';
import { LOG_NAMES } from '../../src/logs/log-events.js';
import { LogWriter } from '../../src/logs/log-writer.js';
import { seededRandom } from '../../src/sched/random.js';
import { LogSource } from '../../src/tui/control/log-source.js';
import { TestDashboard } from '../support/dashboard.js';
import { COMMAND_LINES, play } from '../support/random-runs.js';
import { sandbox } from '../support/sandbox.js';
import { demoSession } from '../support/session.js';

type Row = [tick: number, event: string, pid: string, priority: string, ...rest: string[]];

function logOf(script: [line: string, ticks: number][]): Row[] {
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

const plain = (rows: Row[]) => rows.map(([tick, ...rest]) => [`[${tick}]`, ...rest].join('\t'));
const check = (lines: string[]) => [...checkRuns(entriesIn(lines), dialectOf(entriesIn(lines)))];
const findingsIn = (lines: string[]) => check(lines).flatMap(({ findings }) => findings);

type Habit = (rows: Row[]) => Row[];

const without =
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
const HABITS: Record<string, Habit> = {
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
  'SCHEDULE twice': (rows) => rows.flatMap((row) => (row[1] === 'SCHEDULE' ? [row, row] : [row])),
};

const SPELLINGS = {
  CREATE: 'CREATED',
  NICE: 'CHANGED',
  SCHEDULE: 'RESCHEDULE',
  UNBLOCKED: 'CONTINUED',
};

/** How it writes that down. */
const DIALECTS: Record<string, (rows: Row[]) => string[]> = {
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
  'with noise': (rows) => [
    'PennOS',
    ...plain(rows).flatMap((line, at) => [`log: ${line}`, ...(at % 7 ? [] : ['=======', 'pid[3] made'])]),
  ],
};

const LINES = [
  ...COMMAND_LINES.filter((line) => !/^(sched|crash|task|dine|buffer)/.test(line)),
  'ctrl-c',
  'ctrl-z',
  'nice 0 work 200 1 3 &',
  'kill -cont 3',
];

test('our own logs from random runs are clean in every dialect, and in any mix of them', () => {
  const script = fc.array(fc.tuple(fc.constantFrom(...LINES), fc.constantFrom(1, 5, 20, 90)), {
    minLength: 4,
    maxLength: 20,
  });
  const manner = fc.tuple(fc.subarray(Object.keys(HABITS)), fc.constantFrom(...Object.keys(DIALECTS)));
  const property = fc.property(script, fc.array(manner, { minLength: 1, maxLength: 6 }), (each, manners) => {
    const rows = logOf(each);
    const rank = ([, event]: Row) => ['WAITED', 'ZOMBIE', 'EXITED', 'SIGNALED'].indexOf(event);
    const endsLast = rows.toSorted((a, b) => a[0] - b[0] || rank(a) - rank(b));
    expect(findingsIn(plain(endsLast)), "a tick's last events backwards, and after its others").toEqual([]);
    expect(findingsIn([...plain(rows), ...plain(rows)]), 'appended runs').toEqual([]);
    for (const [name, habit] of Object.entries(HABITS)) expect(findingsIn(plain(habit(rows))), name).toEqual([]);
    for (const [name, spell] of Object.entries(DIALECTS)) expect(findingsIn(spell(rows)), name).toEqual([]);
    // A student's logging changes between the runs that one file holds.
    const runs = manners.map(([habits, dialect]) =>
      DIALECTS[dialect](habits.reduce((all, name) => HABITS[name](all), rows)),
    );
    for (const lines of [...runs, runs.flat()]) expect(findingsIn(lines)).toEqual([]);
  });
  fc.assert(property, { numRuns: Number(process.env.LOG_RUNS ?? 80) });
});

const SOUND = logOf([
  ['busy & busy & nice 0 busy &', 400],
  ['kill -stop 3', 50],
  ['kill -cont 3', 50],
  ['sleep 3', 60],
  ['kill 4', 50],
  ['echo', 99],
]);
const at = (event: string, name: string) => SOUND.findIndex((row) => row[1] === event && row[4] === name);
/** The `skip`th tick after that row goes to its process. */
const runsAfter = (index: number, skip: number) => {
  const target = SOUND.findIndex(([tick, event]) => event === 'SCHEDULE' && tick >= SOUND[index][0] + 1 + skip);
  return SOUND.with(target, [SOUND[target][0], 'SCHEDULE', ...SOUND[index].slice(2)] as Row);
};
const turnsOf = (pid: string) =>
  [...SOUND.keys()].filter((index) => SOUND[index][1] === 'SCHEDULE' && SOUND[index][2] === pid);

test.each<[Rule, (k: number) => Row[]]>([
  [
    'shares',
    (k) =>
      SOUND.map((row, index) =>
        turnsOf('5').includes(index) && index % (2 + (k % 2)) === 0 ? [row[0], 'SCHEDULE', '3', '1', 'busy'] : row,
      ),
  ],
  ['round-robin', (k) => SOUND.with(turnsOf('3')[3 + k], SOUND[turnsOf('3')[3 + k]].with(2, '4') as Row)],
  ['ran-while-blocked', (k) => runsAfter(at('BLOCKED', 'sleep'), k)],
  ['ran-while-stopped', (k) => runsAfter(at('STOPPED', 'busy'), k)],
  ['ran-after-end', (k) => runsAfter(at('SIGNALED', 'busy'), k)],
  ['bad-wait', (k) => SOUND.toSpliced(turnsOf('3')[k] + 1, 0, SOUND[turnsOf('3')[k]].with(1, 'WAITED') as Row)],
  [
    'bad-wait',
    (k) =>
      SOUND.toSpliced(
        at('WAITED', 'sleep') + 1 + k,
        0,
        SOUND[at('WAITED', 'sleep')].with(0, SOUND[at('WAITED', 'sleep') + k][0]) as Row,
      ),
  ],
  ['never-reaped', (k) => SOUND.toSpliced(at('WAITED', ['sleep', 'busy', 'kill'][k % 3]), 1)],
])('%s finds a fault put into a sound log', (rule, spoil) => {
  expect(findingsIn(plain(SOUND))).toEqual([]);
  const property = fc.property(
    fc.nat(20),
    fc.constantFrom('ours', 'priorities from -1', 'with noise'),
    (k, dialect) => {
      expect(findingsIn(DIALECTS[dialect](spoil(k))).map((finding) => finding.rule)).toContain(rule);
    },
  );
  fc.assert(property, { numRuns: 12 });
});

test('a turn taken twice is found in a log without STOPPED, unless a signal may have come between', () => {
  const rulesFor = (pids: string) =>
    findingsIn([
      '[0] BLOCKED 2 0 shell',
      ...[...pids].map((pid, tick) => `[${tick + 1}] SCHEDULE ${pid} ${pid === '5' ? '0 kill' : '1 busy'}`),
    ]).map(({ rule }) => rule);
  expect(['34344434', '343544434'].map(rulesFor)).toEqual([['round-robin'], []]);
});

test('a fair random draw is seldom taken for wrong shares', () => {
  const alarms = Array.from({ length: 100 }, (_, seed) => {
    const random = seededRandom(seed);
    return findingsIn(
      Array.from({ length: 400 }, (_, tick) => `[${tick}] SCHEDULE ${random() < 0.6 ? '3 0' : '4 1'} busy`),
    ).length;
  });
  expect(alarms.filter(Boolean).length).toBeLessThanOrEqual(2);
});

test('arbitrary lines give a result or a clear error, and can be played', () => {
  const word = fc.oneof(fc.constantFrom(...Object.values(LOG_NAMES)), fc.string({ maxLength: 3, unit: 'binary' }));
  const line = fc.oneof(
    fc.string({ unit: 'binary' }),
    fc
      .tuple(fc.nat(30), word, fc.nat(3), fc.integer({ min: -2, max: 3 }), word)
      .map(([tick, ...rest]) => `[${tick}] ${rest.join(' ')}`),
  );
  const property = fc.property(fc.array(line, { maxLength: 40, size: 'max' }), (lines) => {
    if (entriesIn(lines).next().done) expect(() => check(lines)).toThrow('no scheduler log');
    else expect(played(lines).step(35).press('f', 'bbb').screen).toContain('Timeline');
  });
  fc.assert(property, { numRuns: 80 });
});

function played(lines: string[]) {
  const session = new LogSource(() => entriesIn(lines), dialectOf(entriesIn(lines)), check(lines)[0]);
  return new TestDashboard({}, { session, layout: 'cpu' });
}

test('a played log jumps to its finding, quotes the line, steps back, and claims no wheel or reason', () => {
  const app = played(plain(runsAfter(at('STOPPED', 'busy'), 5))).press('f');
  expect(app.screen).toMatch(/Stopped +3 busy[\s\S]*\] SCHEDULE 3 1 busy[\s\S]*Line \d+: busy \(PID 3\) is scheduled/);
  expect(app.screen).not.toMatch(/wheel|FAT|PPID/i);
  expect(app.press('b').screen).not.toContain('is scheduled');
  expect(app.press('k').screen).toContain('no machine to act on');
});

test('pennos-log exits 0, 1 or 2, and counts a repeated finding once', () => {
  const twice = runsAfter(at('SIGNALED', 'busy'), 3).concat([[2000, 'SCHEDULE', '4', '1', 'busy']]);
  const { run } = sandbox({
    sound: Buffer.from(`\ufeff${plain(SOUND).join('\r\n')}`, 'utf16le'),
    faulty: plain(twice).join('\n\0'),
  });
  expect(run('pennos-log', ['sound'])).toMatchObject({
    code: 0,
    out: expect.stringMatching(/got 60:40 of \d+ ticks; 60:40 is due/),
  });
  const { code, out } = run('pennos-log', ['faulty', '--json']);
  expect([code, JSON.parse(out).runs[0].findings.filter(({ rule }) => rule === 'ran-after-end')]).toMatchObject([
    1,
    [{ count: 2 }],
  ]);
  expect(run('pennos-log', ['disk'])).toMatchObject({ code: 2, err: expect.stringContaining('no scheduler log') });
});
