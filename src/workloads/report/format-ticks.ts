// Writes a number of ticks in the table's unit of time.
import { inUnits } from '../../abi/time-scale.js';
import { formatNumber } from '../../events/reason.js';

/** The number may have a fraction, as a policy's estimate of a burst does. */
export const formatTicks = (ticks: number, ticksAUnit: number): string =>
  Number.isInteger(ticks) ? inUnits(ticks, ticksAUnit) : formatNumber(ticks / ticksAUnit);
