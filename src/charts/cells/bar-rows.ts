// Draws the textbook's bar in a terminal. Each row of the bar takes two lines: the boxes, and the times under them.
import { type Line, muted, type Span, span } from '../../text/line.js';
import { textWidth } from '../../text/width.js';
import type { BarRow, Box } from '../bar.js';
import { SIGN } from './signs.js';

export function barLines({ boxes, endTime }: BarRow): [boxes: Line, times: Line] {
  return [
    [...boxes.map(drawBox), span(SIGN.edge)],
    [span(boxes.map(({ time, width }) => time.padEnd(width)).join('') + endTime)],
  ];
}

function drawBox({ turn, name, width }: Box): Span {
  if (turn.isSwitch) return muted(SIGN.edge + SIGN.switching.repeat(width - 1));
  const spare = width - 1 - textWidth(name);
  const text = spare >= 2 ? `${SIGN.edge} ${name}${' '.repeat(spare - 1)}` : SIGN.edge + name + ' '.repeat(spare);
  return turn.job ? { text, tone: turn.job.tone, inverse: true, bold: true } : muted(text);
}
