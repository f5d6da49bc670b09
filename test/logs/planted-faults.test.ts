import { expect, test } from 'vitest';
import type { Rule } from '../../src/logs/findings.js';
import type { Row } from './dialects.js';
import { DIALECTS, findingsIn, HABITS, logOf, plain, without } from './dialects.js';

const THREE_QUEUES = logOf([['nice 0 busy & busy & nice 2 busy &', 450]]);
const ONE_QUEUE = logOf([['busy & busy & busy &', 120]]);
const ONE_JOB = logOf([['busy &', 80]]);
const SLEEP = logOf([['sleep 3', 50]]);
const STOP = logOf([
  ['busy & busy &', 20],
  ['kill -stop 3', 40],
]);
const LOGOUT = logOf([
  ['echo &', 40],
  ['ps', 40],
  ['ps', 40],
  ['ps', 40],
]);
const ORPHANS = logOf([
  ['orphanify', 9],
  ['orphanify', 9],
  ['kill 4 6', 50],
  ['echo', 9],
]);

const byTick = (rows: Row[]) => rows.toSorted((a, b) => a[0] - b[0]);
const tickOf = (rows: Row[], event: string, pid: string) => rows.find((row) => row[1] === event && row[2] === pid)![0];

/** From tick `from`, the turns go round `order`, in which each digit is a PID and a dot is an idle tick. */
function reschedule(rows: Row[], order: string, from = 12): Row[] {
  return rows.flatMap((row) => {
    if (row[1] !== 'SCHEDULE' || row[0] < from) return [row];
    const pid = order[(row[0] - from) % order.length];
    const known = rows.findLast((each) => each[1] === 'SCHEDULE' && each[2] === pid);
    return known ? [known.with(0, row[0]) as Row] : [];
  });
}

/** The shell never blocks, and takes a turn after each of the others. */
function withPollingShell(rows: Row[]): Row[] {
  return without(
    'BLOCKED',
    'UNBLOCKED',
  )(rows).flatMap((row) => {
    const moved = row.with(0, 2 * row[0]) as Row;
    return row[1] === 'SCHEDULE' ? [[moved[0] + 1, 'SCHEDULE', '2', '0', 'shell'] as Row, moved] : [moved];
  });
}

const sleeperTurns = (...events: string[]) =>
  Array.from({ length: 9 }, (_, turn) =>
    events.map((event): Row => [tickOf(SLEEP, 'BLOCKED', '3') + 1 + turn, event, '3', '1', 'sleep']),
  ).flat();
const NEVER_WOKEN = SLEEP.filter(([, event, pid]) => !(event === 'UNBLOCKED' && pid === '3'));
const UNREAPED = LOGOUT.filter(([, event, pid]) => !(event === 'WAITED' && pid === '3'));
const AT_LOGOUT: Row[] = [
  [170, 'SCHEDULE', '2', '0', 'shell'],
  [170, 'EXITED', '2', '0', 'shell'],
  [170, 'ORPHAN', '3', '1', 'echo'],
  [171, 'SCHEDULE', '1', '0', 'init'],
  [171, 'WAITED', '3', '1', 'echo'],
];
const KILL: Row[] = [
  [460, 'CREATE', '6', '1', 'kill'],
  [460, 'SCHEDULE', '6', '1', 'kill'],
];
const SWITCHES = 'SCHEDULE only at a switch';
const BLOCKS = ['no BLOCKED', 'no BLOCKED for sleepers'];

/** Each fault comes with the habits of logging that leave no trace of it. */
// biome-ignore format: a table
const FAULTS: [name: string, rule: Rule, rows: Row[], hiddenBy?: string[]][] = [
  ['shares of 3:2:1', 'shares', reschedule(THREE_QUEUES, '343534')],
  ['strict priorities, and then kill', 'shares', [...reschedule(THREE_QUEUES, '3'), ...KILL]],
  ['a queue that is never served', 'shares', reschedule(THREE_QUEUES, '34343').slice(0, 120)],
  ['the right shares in long bursts', 'shares', reschedule(THREE_QUEUES, '3'.repeat(63) + '4'.repeat(42) + '5'.repeat(28))],
  ['a queue served out of turn', 'round-robin', reschedule(ONE_QUEUE, '345354')],
  ['the same beside a polling shell', 'round-robin', byTick(withPollingShell(reschedule(ONE_QUEUE, '345354')))],
  ['a process lost from its queue', 'round-robin', reschedule(ONE_QUEUE, '34')],
  ["idling in an empty queue's turns", 'idle-while-ready', reschedule(ONE_JOB, '.3...3...3.3...3..3'), [SWITCHES]],
  ['the same with three jobs', 'idle-while-ready', reschedule(ONE_QUEUE, '345.345.34.5'), [SWITCHES]],
  ['a sleeper that polls', 'ran-while-blocked', byTick([...NEVER_WOKEN, ...sleeperTurns('SCHEDULE', 'BLOCKED')]), BLOCKS],
  ['a sleeper left in its queue', 'ran-while-blocked', byTick([...NEVER_WOKEN, ...sleeperTurns('SCHEDULE')]), [...BLOCKS, SWITCHES]],
  ['a stopped process left in its queue', 'ran-while-stopped', reschedule(STOP, '34', tickOf(STOP, 'STOPPED', '3') + 3), ['no STOPPED']],
  ['a zombie that stays until logout', 'never-reaped', [...UNREAPED, ...AT_LOGOUT], ['PIDs used again']],
  ['an orphan that init forgets', 'never-reaped', ORPHANS.filter(([, event, pid]) => !(event === 'WAITED' && pid === '6'))],
];

test.each(FAULTS)('%s is found as %s in every dialect', (_, rule, rows, hiddenBy = []) => {
  const logs = [
    ...Object.entries(DIALECTS).map(([name, write]) => [name, write(rows)] as const),
    ...Object.entries(HABITS).map(([name, habit]) => [name, plain(habit(rows))] as const),
  ];
  const missed = logs.filter(([, lines]) => !findingsIn(lines).some((finding) => finding.rule === rule));
  expect(missed.map(([name]) => name).filter((name) => !hiddenBy.includes(name))).toEqual([]);
});

// biome-ignore format: a table
test.each<[string, Row[]]>([
  ['the logs before their faults', [THREE_QUEUES, ONE_QUEUE, ONE_JOB, SLEEP, STOP, LOGOUT, ORPHANS].flat()],
  ['9:6:4 in bursts of one round', reschedule(THREE_QUEUES, '3333333334444445555')],
  ['a sleeper whose waking is not logged', NEVER_WOKEN],
  ['one tick lost by the timer', ONE_JOB.filter(([tick]) => tick !== 40)],
  ['a tick spent on every switch', ONE_QUEUE.map((row) => row.with(0, 2 * row[0]) as Row)],
  ['damaged SCHEDULE lines', ONE_JOB.map((row) => (row[0] > 9 && row[0] % 9 === 0 ? row.with(2, '?') as Row : row))],
  ['a long turn in a log of switches', [...HABITS[SWITCHES](ONE_JOB), [500, 'SIGNALED', '3', '1', 'busy']]],
  ['a job continued without CONTINUED', without('CONTINUED')(logOf([['busy', 9], ['ctrl-z', 30], ['bg', 30]]))],
  ['a Ctrl-Z without STOPPED', without('STOPPED', 'CONTINUED')(logOf([['busy', 9], ['ctrl-z', 90], ['fg', 30]]))],
])('%s: no finding', (_, rows) => {
  expect(findingsIn(plain(rows))).toEqual([]);
});
