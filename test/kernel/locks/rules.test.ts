// The rules of locks as the manual states them. Each schedule was worked out from its rule.
import { expect, test } from 'vitest';
import { scheduleOf } from '../../support/rules.js';

const HOLDER = 'arrival,priority,steps; 0,3,lock X cpu 3 unlock X';

// biome-ignore format: one rule a line
test.each([
  ['a lock is asked for only when the job next has the CPU', 'plain', 'arrival,priority,steps; 0,2,cpu 1 lock X cpu 1 unlock X; 1,1,lock X cpu 1 unlock X', 'ABA'],
  ['a job that blocks on a lock has not used the tick', 'plain', `${HOLDER}; 1,1,lock X cpu 1 unlock X`, 'AAAB'],
  ['a lock goes to the waiter with the best priority', 'plain', `${HOLDER}; 1,2,lock X cpu 1 unlock X; 2,1,lock X cpu 1 unlock X`, 'AAACB'],
  ['among equals a lock goes to the one that has waited longest', 'plain', `${HOLDER}; 2,1,lock X cpu 1 unlock X; 1,1,lock X cpu 1 unlock X`, 'AAACB'],
  ['a plain holder keeps its own priority', 'plain', `${HOLDER}; 1,0,lock X cpu 1 unlock X; 2,1,cpu 2`, 'AACCAB'],
  ["a holder inherits its waiter's priority", 'inherit', `${HOLDER}; 1,0,lock X cpu 1 unlock X; 2,1,cpu 2`, 'AAABCC'],
  ['inheritance ends with the unlock', 'inherit', `${HOLDER} cpu 1; 1,0,lock X cpu 1 unlock X; 2,1,cpu 2`, 'AAABCCA'],
  ['inheritance passes along a chain', 'inherit', `${HOLDER}; 1,2,lock Y lock X cpu 1 unlock X unlock Y; 2,0,lock Y cpu 1 unlock Y; 2,1,cpu 1`, 'AAABCD'],
  ['a ceiling holds from the moment that the lock is taken', 'ceiling', `${HOLDER}; 1,1,cpu 1; 5,0,lock X cpu 1 unlock X`, 'AAAB.C'],
  ['a job above the ceiling still preempts', 'ceiling', `${HOLDER}; 1,0,cpu 1; 5,1,lock X cpu 1 unlock X`, 'ABAA.C'],
  ['under a ceiling the holder goes first among equals', 'ceiling', `${HOLDER}; 1,1,cpu 1 lock X cpu 1 unlock X; 2,0,cpu 1`, 'AACABB'],
  ['a down takes one off the count', 'plain', 'arrival,priority,steps; 0,1,cpu 1 up S; 1,0,down S cpu 1 down S cpu 1; 3,2,cpu 1 up S', 'AB.CB'],
  ['a job that ends gives its locks back', 'plain', 'arrival,priority,steps; 0,2,lock X cpu 2; 1,1,lock X cpu 1', 'AAB'],
  ['a semaphore starts at 0, and lends nothing', 'inherit', 'arrival,priority,steps; 0,2,cpu 2 up S; 0,0,down S cpu 1; 1,1,cpu 1', 'ACAB'],
  ['an up without a waiter is counted', 'plain', 'arrival,priority,steps; 0,1,cpu 1 up S up S; 2,1,down S down S cpu 1', 'A.B'],
] as const)('%s', (_, locks, table, expected) => expect(scheduleOf(table, 'priority', { locks })).toBe(expected));

test('inheritance lends towards the high end where that is the best', () => {
  const table = 'arrival,priority,steps; 0,1,lock X cpu 3 unlock X; 1,9,lock X cpu 1 unlock X; 2,5,cpu 2';
  expect(scheduleOf(table, 'priority:best=high', { locks: 'inherit' })).toBe('AAABCC');
});
