// A system call without `yield*` makes a generator that nobody runs, and nothing would say so.
// The library's calls are therefore counted when they are made, and counted off when they start.
import type { Call } from './syscalls.js';

export type Tally = Record<string, number>;

let current: Tally = {};

/** The kernel names the tally of the process that it is about to resume. */
export function countCallsIn(tally: Tally): void {
  current = tally;
}

export const unstartedIn = (tally: Tally): string[] => Object.keys(tally).filter((name) => tally[name] !== 0);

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

function* start(tally: Tally, name: string, call: Call<unknown>): Call<unknown> {
  tally[name] = (tally[name] ?? 1) - 1;
  return yield* call;
}
