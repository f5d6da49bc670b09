// A table's times may have up to three decimals, and a tick is then a fraction of the table's unit.

const FINEST = 1000;

/** The time without the noise of binary fractions, or nothing if it has more than three decimals. */
export function inThousandths(time: number): number | undefined {
  const rounded = Math.round(time * FINEST);
  const isExact = Math.abs(time * FINEST - rounded) < 1e-5 && (rounded > 0 || time === 0);
  return isExact ? rounded / FINEST : undefined;
}

export const gcd = (a: number, b: number): number => (b === 0 ? a : gcd(b, a % b));
export const lcm = (a: number, b: number): number => (a / gcd(a, b)) * b;

/** The fewest ticks to a unit that make every one of the times whole. */
export function ticksAUnitFor(times: Iterable<number>): number {
  let step = FINEST;
  for (const time of times) if (Number.isFinite(time)) step = gcd(step, Math.round(time * FINEST));
  return FINEST / step;
}

/** Ticks as a table would write them. */
export const inUnits = (ticks: number, ticksAUnit: number): string =>
  Number.isFinite(ticks) ? String(Math.round((ticks / ticksAUnit) * FINEST) / FINEST) : 'endless';
