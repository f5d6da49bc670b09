import { type Line, muted, span } from '../../text/line.js';
import { wrapText } from '../../text/width.js';

const NAME_WIDTH = 13;

/** Names on the left and their values beside them, wrapped. */
export function fields(values: Readonly<Record<string, string | number>>, width: number): Line[] {
  return Object.entries(values).flatMap(([name, value]) =>
    wrapText(String(value), width - NAME_WIDTH).map((text, row) => [
      muted(` ${row === 0 ? name : ''}`.padEnd(NAME_WIDTH)),
      span(text),
    ]),
  );
}
