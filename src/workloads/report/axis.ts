import { inThousandths, inUnits } from '../../abi/time-scale.js';
import { figure } from '../../events/reason.js';
/** The ticks between two labels: at least `least`, and 1, 2 or 5 times a power of ten in the table's unit. */
export function roundStep(least: number, ticksAUnit = 1): number {
  for (let power = 0.001; ; power *= 10) {
    const steps = [1, 2, 5].map((factor) => inThousandths(factor * power * ticksAUnit) ?? 0);
    const step = steps.find((ticks) => ticks >= Math.max(1, least) && Number.isInteger(ticks));
    if (step) return step;
  }
}

/** A policy's figure may fall between two ticks. */
export const spellTicks = (ticks: number, ticksAUnit: number): string =>
  Number.isInteger(ticks) ? inUnits(ticks, ticksAUnit) : figure(ticks / ticksAUnit);
