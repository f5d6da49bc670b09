// Virtual time for eevdf. Its ties are between sums of fractions, and rounding must not decide them.
// So it is kept to 128 binary places, and compared by the first 64.

export const ONE_TICK = 1n << 128n;
/** Arbitrary bits, so that no plain fraction lies on the edge between two values. */
const OFF_THE_EDGE = 0x9e3779b97f4a7c15n;

export const comparable = (time: bigint): number => Number((time + OFF_THE_EDGE) >> 64n) / 2 ** 64;

/** To plus or minus `limit`. */
export function limited(time: bigint, limit: bigint): bigint {
  if (time > limit) return limit;
  return time < -limit ? -limit : time;
}

/** The mean of the tasks' virtual runtimes, by weight. With nobody left, it stays where it was. */
export class WeightedMean {
  weight = 0n;
  private sum = 0n;
  private last = 0n;

  get value(): bigint {
    return this.weight === 0n ? this.last : this.sum / this.weight;
  }

  /** A negative weight takes a task out again. */
  add(runtime: bigint, weight: bigint): void {
    this.last = this.value;
    this.sum += runtime * weight;
    this.weight += weight;
  }
}
