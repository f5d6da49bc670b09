// Draws a list of names with their values beside them. Long values are wrapped.
import { type Line, muted, span } from '../../text/line.js';
import { wrapText } from '../../text/width.js';

const NAME_WIDTH = 13;

export function fields(values: Readonly<Record<string, string | number>>, width: number): Line[] {
  return Object.entries(values).flatMap(([name, value]) =>
    wrapText(String(value), width - NAME_WIDTH).map((text, row) => [
      muted(` ${row === 0 ? name : ''}`.padEnd(NAME_WIDTH)),
      span(text),
    ]),
  );
}
