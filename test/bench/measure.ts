// Takes and formats the benchmark's measurements.
export interface Row {
  what: string;
  ours: string;
  beside: string;
  target: string;
  /** A row that is only for information has no verdict. */
  holds?: boolean;
}

export function timeOf(action: () => unknown) {
  const started = performance.now();
  action();
  return performance.now() - started;
}

export const percentile = (values: number[], share: number) =>
  values.toSorted((a, b) => a - b)[Math.floor(share * (values.length - 1))];
export const median = (values: number[]) => percentile(values, 0.5);

/** The median of each measurement, taken in turns so that a busy moment hits them all alike. */
export function inTurns(rounds: number, ...measurements: (() => number)[]) {
  const samples = measurements.map((): number[] => []);
  for (let round = 0; round < rounds; round++)
    for (const [index, measure] of measurements.entries()) samples[index].push(measure());
  return samples.map(median);
}

export const ms = (value: number) => `${value.toFixed(value < 20 ? 1 : 0)} ms`;
export const times = (ratio: number) => `${ratio.toFixed(2)}×`;
export const megabytes = (bytes: number) => `${(bytes / 1e6).toFixed(0)} MB`;
export const pause = (milliseconds: number) => new Promise((resolve) => setTimeout(resolve, milliseconds));

/** A row that sets one time against another. */
export const ratioRow = (what: string, [ours, other]: number[], beside: string, limit: number, show = ms): Row => ({
  what,
  ours: `${show(ours)}, ${times(ours / other)}`,
  beside: `${beside} ${show(other)}`,
  target: `at most ${limit}×`,
  holds: ours / other <= limit,
});

/** Shows the time of `count` repetitions as that of one. */
export const nsEach = (count: number) => (time: number) => `${((1e6 * time) / count).toFixed(0)} ns`;
