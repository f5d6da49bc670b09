import { inUnits } from '../../abi/time-scale.js';
import { figure } from '../../events/reason.js';

/** A policy's figure may fall between two ticks. */
export const spellTicks = (ticks: number, ticksAUnit: number): string =>
  Number.isInteger(ticks) ? inUnits(ticks, ticksAUnit) : figure(ticks / ticksAUnit);
