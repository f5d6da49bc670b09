// A plot shows how some figures change with one setting. This file holds its data and chooses its vertical scale.

export interface Plot {
  /** The name of the setting, such as `quantum`. */
  readonly xTitle: string;
  /** The setting's values, which are drawn evenly spaced. */
  readonly xs: readonly string[];
  /** A series has a value for each of `xs`. NaN stands for a value that is missing. */
  readonly series: readonly { readonly name: string; readonly values: readonly number[] }[];
}

/** The levels of a scale are `low`, `low + step`, `low + 2 * step` and so on. */
export interface PlotScale {
  readonly low: number;
  readonly step: number;
}

/** Writes a value with at most two decimals, as the reports round their averages. */
export const figureOf = (value: number): string => String(Number(value.toFixed(2)));

/** Steps are counted in hundredths, so that `figureOf` writes every level exactly. */
const ROUND_STEPS = [1, 1.5, 2, 2.5, 3, 4, 5, 6, 8];

/** The finest scale with a round step whose `levels` levels reach from the least value to the greatest. */
export function scaleOf({ series }: Plot, levels: number): PlotScale {
  const values = series.flatMap(({ values }) => values.filter(Number.isFinite));
  if (values.length === 0) return { low: 0, step: 1 };
  const [least, most] = [Math.min(...values), Math.max(...values)];
  if (least === most) return { low: Number(figureOf(least)), step: 1 };
  for (let power = 1; ; power *= 10) {
    for (const hundredths of ROUND_STEPS.map((factor) => factor * power).filter(Number.isInteger)) {
      const step = hundredths / 100;
      const low = Math.round(least / step) * step;
      if (levelOf(most, { low, step }) < Math.max(1, levels)) return { low, step };
    }
  }
}

/** The level that is nearest to a value, counted from 0 at the bottom. */
export const levelOf = (value: number, { low, step }: PlotScale): number =>
  Math.max(0, Math.round((value - low) / step));
