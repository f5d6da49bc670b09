// Prints the lines of a chart on a terminal whose background may be dark or light.

import type { Line } from '../text/line.js';
import { THEMES } from '../tui/draw/theme.js';

export const asPlainText = (line: Line): string =>
  line
    .map(({ text }) => text)
    .join('')
    .trimEnd();

/** Only the boxes are coloured, since black on a bright colour reads on any background. */
export function inColour(line: Line): string {
  const { series } = THEMES.dark;
  return asPlainText(
    line.map(({ text, tone, inverse, bold }) => {
      const isBox = typeof tone === 'number' && inverse && bold;
      if (isBox) return { text: `\x1b[38;5;16;48;5;${series[tone % series.length]?.[0]}m${text}\x1b[0m` };
      return { text: inverse ? `\x1b[7m${text}\x1b[0m` : text };
    }),
  );
}
