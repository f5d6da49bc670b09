// Converts between ticks and a workload's times. Those may have three decimals, so a tick can be a fraction of a unit.

const MAX_TICKS_PER_UNIT = 1000;

/** Removes floating-point error from a time. Returns undefined if the time has more than three decimals. */
export function toThreeDecimals(time: number): number | undefined {
  const rounded = Math.round(time * MAX_TICKS_PER_UNIT);
  const isExact = Math.abs(time * MAX_TICKS_PER_UNIT - rounded) < 1e-5 && (rounded > 0 || time === 0);
  return isExact ? rounded / MAX_TICKS_PER_UNIT : undefined;
}

export const gcd = (a: number, b: number): number => (b === 0 ? a : gcd(b, a % b));
export const lcm = (a: number, b: number): number => (a / gcd(a, b)) * b;

/** Returns the fewest ticks per unit that make each of the times a whole number of ticks. */
export function ticksPerUnitFor(times: Iterable<number>): number {
  let step = MAX_TICKS_PER_UNIT;
  for (const time of times) if (Number.isFinite(time)) step = gcd(step, Math.round(time * MAX_TICKS_PER_UNIT));
  return MAX_TICKS_PER_UNIT / step;
}

/** Formats a number of ticks in the workload's unit. */
export const inUnits = (ticks: number, ticksAUnit: number): string =>
  Number.isFinite(ticks)
    ? String(Math.round((ticks / ticksAUnit) * MAX_TICKS_PER_UNIT) / MAX_TICKS_PER_UNIT)
    : 'endless';
