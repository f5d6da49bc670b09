import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { withProgress } from '../../src/host/console/progress.js';

beforeEach(() => void vi.useFakeTimers({ toFake: ['performance'] }));
afterEach(() => void vi.useRealTimers());

function writesOf(isTTY: boolean, msAStep: number) {
  const writes: string[] = [];
  const work = (report) => {
    for (const label of ['Reading', 'End']) {
      vi.advanceTimersByTime(msAStep);
      report(label, 0.5);
    }
    throw new Error('failed');
  };
  expect(() => withProgress(work, { isTTY, write: (text) => writes.push(text) })).toThrow('failed');
  return writes;
}

test('long work rewrites one line, and erases it even if it fails', () => {
  expect(writesOf(true, 1000)).toEqual(['\rReading: 50%', '\rEnd: 50%    ', '\r            \r']);
});

test('short work shows nothing, and a pipe gets nothing', () => {
  expect([writesOf(true, 10), writesOf(false, 1000)]).toEqual([[], []]);
});

test('a report that comes after the work is over shows nothing', () => {
  const write = vi.fn();
  const report = withProgress((report) => report, { isTTY: true, write });
  vi.advanceTimersByTime(1000);
  report('Reading', 0.5);
  expect(write).not.toHaveBeenCalled();
});
