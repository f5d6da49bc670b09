import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LOG_NAMES } from '../../src/logs/log-events.js';
import { dialectOf } from '../../src/logs/reading/dialect.js';
import { entriesIn } from '../../src/logs/reading/entry.js';
import { seededRandom } from '../../src/sched/rules/random.js';
import { LogSource } from '../../src/tui/playback/log-source.js';
import { cases } from '../support/cases.js';
import { TestDashboard } from '../support/dashboard.js';
import { COMMAND_LINES } from '../support/random-runs.js';
import { sandbox } from '../support/sandbox.js';
import type { Row } from './dialects.js';
import { at, check, DIALECTS, findingsIn, HABITS, logOf, plain, runsAfter, SOUND, without } from './dialects.js';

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
  fc.assert(property, { numRuns: cases(80) });
});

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
    fc.constantFrom('ours', 'priorities from -1', 'with noise', 'in colour'),
    (k, dialect) => {
      expect(findingsIn(DIALECTS[dialect](spoil(k))).map((finding) => finding.rule)).toContain(rule);
    },
  );
  fc.assert(property, { numRuns: cases(12) });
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
  fc.assert(property, { numRuns: cases(80) });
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

test.each(['\x1b[32m', '\x1b[38;5;208m\x1b[K', '\x1b(B\x1b[m', '^[[1;31m', '\\033[0m', '[0m'])(
  'the colour code %j is ignored wherever it stands',
  (code) => {
    const line = ['', '[', '12', '] ', 'SCHEDULE', ' 3 ', '1', ' ', 'busy', ''].join(code);
    expect([...entriesIn([line])]).toEqual([...entriesIn(['[12] SCHEDULE 3 1 busy'])]);
  },
);

test('pennos-log says how many lines it could not read, and does not exit 0 if they are many', () => {
  const lines = plain(SOUND);
  const { run } = sandbox({
    few: ['My log', '', ...lines].join('\n'),
    most: lines.map((line) => line.replace('SCHEDULE', 'RUN\x9b\u202e')).join('\n'),
  });
  expect(run('pennos-log', ['few'])).toMatchObject({
    code: 0,
    out: expect.stringContaining(`Could not read 1 of ${lines.length + 1} lines, such as line 1: My log`),
  });
  const { code, out } = run('pennos-log', ['most', '--json']);
  const { unread, runs } = JSON.parse(out);
  const schedules = lines.filter((line) => line.includes('SCHEDULE')).length;
  expect([code, unread, runs[0].findings]).toEqual([2, { lines: schedules, tooMany: true }, []]);
  expect(out).not.toMatch(/[\x9b\u202e]/);
});

test('a played log shows the ticks that were idle while a process was ready', () => {
  const app = played(plain(SOUND.filter(([tick]) => tick < 20 || tick > 24))).press('f');
  expect(app.screen).toMatch(/Line \d+: Nothing runs in ticks 20 to 24/);
});

test('the report names the rules that a dialect leaves unchecked, wholly or in part', () => {
  const reportFor = (habit: (rows: Row[]) => Row[]) => check(plain(habit(SOUND)))[0];
  const ours = reportFor((rows) => rows);
  expect([ours.skipped, ours.partlyChecked]).toEqual([{}, {}]);
  const switches = check(
    plain(
      HABITS['SCHEDULE only at a switch'](
        logOf([
          ['busy &', 50],
          ['echo', 50],
          ['echo', 9],
        ]),
      ),
    ),
  )[0];
  expect(switches.skipped['idle-while-ready']).toContain('only switches');
  expect(reportFor(without('CONTINUED')).partlyChecked['ran-while-stopped']).toContain('no CONTINUED');
  expect(reportFor(HABITS['no STOPPED']).partlyChecked.shares).toContain('no STOPPED');
  expect(reportFor(HABITS['SIGNALED for every signal']).partlyChecked['ran-after-end']).toContain('every signal');
});
