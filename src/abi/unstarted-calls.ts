// Detects a system call written without `yield*`, which makes a generator that never runs and raises no error. Each
// call's count goes up when its generator is made, and down when it starts.
import type { Call } from './syscalls.js';

export type CallCounts = Record<string, number>;

let current: CallCounts = {};

/** The kernel calls this with the counts of the process that it is about to resume. */
export function countCallsIn(counts: CallCounts): void {
  current = counts;
}

export const unstartedCalls = (counts: CallCounts): string[] =>
  Object.keys(counts).filter((name) => counts[name] !== 0);

export function counted<Calls extends Record<string, (...args: never[]) => Call<unknown>>>(calls: Calls): Calls {
  const entries = Object.entries(calls).map(([name, call]) => {
    const make = (...args: never[]): Call<unknown> => {
      current[name] = (current[name] ?? 0) + 1;
      return start(current, name, call(...args));
    };
    // A call such as s_cat can be exported as a program, for which it must still pass as a generator function.
    return [name, Object.setPrototypeOf(make, Object.getPrototypeOf(call))];
  });
  return Object.fromEntries(entries);
}

function* start(counts: CallCounts, name: string, call: Call<unknown>): Call<unknown> {
  counts[name] = (counts[name] ?? 1) - 1;
  return yield* call;
}
