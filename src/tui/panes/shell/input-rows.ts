// Draws a prompt and the line that is being edited, wrapped at the edge as a terminal would wrap them.
import { type Line, type Span, span } from '../../../text/line.js';
import { characterWidth, displayable } from '../../../text/width.js';
import type { EditedLine } from '../../input/line-editor.js';

/** Only this many characters on each side of the cursor are drawn, which is more than any screen shows. */
const MOST_DRAWN = 16_384;

/** The result ends at most two rows below the cursor. */
export function inputRows(prompt: string, { value, cursor }: EditedLine, width: number, showCursor: boolean): Line[] {
  const shown = (text: string): string[] => [...displayable(text.replaceAll('\t', ' '))];
  const before = shown(prompt + value.slice(Math.max(0, cursor - MOST_DRAWN), cursor));
  const after = shown(value.slice(cursor, cursor + MOST_DRAWN));
  const rows: Span[][] = [[]];
  let used = 0;
  let cursorRow = 0;
  for (const [index, character] of [...before, ...(after.length > 0 ? after : ' ')].entries()) {
    const columns = characterWidth(character);
    if (used + columns > width) {
      rows.push([]);
      used = 0;
    }
    used += columns;
    const row = rows.at(-1) ?? [];
    if (index === before.length) cursorRow = rows.length - 1;
    if (index === before.length && showCursor) row.push({ text: character, inverse: true, cursor: true }, span(''));
    else row.push(span((row.pop()?.text ?? '') + character));
  }
  return rows.slice(0, cursorRow + 3);
}
