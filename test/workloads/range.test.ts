import { expect, test } from 'vitest';
import { parseRange, rangeInSpec } from '../../src/workloads/range.js';

test.each([
  ['0..3', '0 1 2 3'],
  ['9..11', '9 10 11'],
  ['3..3', '3'],
  ['0.8..1.1', '0.8 0.9 1 1.1'],
  ['9.8..10', '9.8 9.9 10'],
  ['0..0.002', '0 0.001 0.002'],
  ['0.1..0.12', '0.1 0.11 0.12'],
])('%s steps by its finest decimal place', (text, values) => {
  expect(parseRange('quantum', text).values.join(' ')).toBe(values);
});

test('a range leaves the other settings of its spec alone', () => {
  expect(rangeInSpec('rr:quantum = 1 .. 2 ties=preempted')?.specs).toEqual([
    'rr:quantum=1 ties=preempted',
    'rr:quantum=2 ties=preempted',
  ]);
  expect(rangeInSpec('rr:quantum=1..100')?.specs).toHaveLength(100);
  expect(rangeInSpec('rr:quantum=1.5')).toBeUndefined();
});

test.each([
  ['rr:quantum=1..101', '101 values in steps of 1, and a range has at most 100'],
  ['rr:quantum=0.25..2', '176 values in steps of 0.01'],
  ['rr:quantum=7..1', 'backwards; write 1..7'],
  ['rr:ties=arrival..preempted', 'from one number to another'],
  ['rr:quantum=0...5', 'from one number to another'],
  ['rr:quantum=1..', 'from one number to another'],
  ['rr:quantum=1..3..5', 'from one number to another'],
  ['priority:quantum=1..2,aging=1..3', 'two: quantum=1..2 and aging=1..3'],
  ['rr:quantum=1..3,quantum=2', 'both a range and a value'],
])('%s is refused with the cause', (spec, cause) => {
  expect(() => rangeInSpec(spec)).toThrow(cause);
});
