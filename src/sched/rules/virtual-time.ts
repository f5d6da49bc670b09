// Does the arithmetic of virtual time for eevdf. Times are sums of fractions, and rounding must not decide a tie, so
// they are kept to 128 binary places and compared by the first 64.

export const ONE_TICK = 1n << 128n;
/** These arbitrary bits are added before cutting off, so that no simple fraction lies on a rounding boundary. */
const ROUNDING_OFFSET = 0x9e3779b97f4a7c15n;

export const comparable = (time: bigint): number => Number((time + ROUNDING_OFFSET) >> 64n) / 2 ** 64;

export function clamp(time: bigint, limit: bigint): bigint {
  if (time > limit) return limit;
  return time < -limit ? -limit : time;
}

/** The weighted mean of the tasks' virtual runtimes. When the last task leaves, it keeps its value. */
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
