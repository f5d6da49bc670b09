// How the room between the header and the sentence is shared out. Larger terminals get more, not emptier.
import type { Size } from './draw/line.js';

export const SMALLEST: Size = { width: 40, height: 12 };

const SMALLEST_GRID: Size = { width: 64, height: 13 };
const HEIGHT_FOR_GANTT = 26;

interface Grid {
  readonly left: number;
  readonly right: number;
  readonly top: number;
  readonly bottom: number;
  readonly timeline: number;
}

/** Nothing if only one pane fits. */
export function gridFor({ width, height }: Size): Grid | undefined {
  if (width < SMALLEST_GRID.width || height < SMALLEST_GRID.height) return undefined;
  const left = Math.floor(width * (width < 80 ? 0.42 : 0.465));
  const timeline = height >= HEIGHT_FOR_GANTT ? Math.min(16, Math.round(height * 0.27)) : 1;
  const top = Math.ceil((height - timeline) / 2);
  return { left, right: width - left, top, bottom: height - timeline - top, timeline };
}
