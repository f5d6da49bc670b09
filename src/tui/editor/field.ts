// Draws one value of the editor, a cell or a setting. Brackets show the cursor and `!` a fault, so neither needs colour.

import { fit, type Line, type Span, spaces, span, strong } from '../../text/line.js';
import { shortened, textWidth } from '../../text/width.js';
import type { Place } from '../../workloads/editing/draft.js';
import { isSamePlace } from './cursor.js';
import type { Editor } from './editor.js';

/** The result is `width` columns wide, of which the first and last are for the brackets. */
export function fieldAt(editor: Editor, place: Place, value: Span, width: number, isLeftAligned: boolean): Line {
  const isAtCursor = isSamePlace(editor.place, place);
  const isFaulty = isSamePlace(editor.answers.fault?.place, place);
  const room = Math.max(1, width - 2);
  const [open, close] = isAtCursor ? '[]' : '  ';
  const look = isFaulty ? { tone: 'bad' as const, bold: true } : {};
  const text = shortened(value.text, room);
  const isTyping = isAtCursor && editor.input?.kind === 'cell';
  const content = isTyping
    ? typedText(editor, room)
    : [{ ...value, ...look, text: text || ' ', inverse: isAtCursor || isFaulty }];
  const used = content.reduce((sum, part) => sum + textWidth(part.text), 0);
  const field = [
    strong(open ?? ''),
    ...content.map((part) => ({ ...part, ...look })),
    isFaulty ? strong('!', 'bad') : strong(close ?? ''),
  ];
  return fit(isLeftAligned ? field : [spaces(room - used), ...field], width);
}

/** The part of the typed text that is around the text cursor. */
function typedText({ line }: Editor, room: number): Line {
  const before = [...line.before];
  const [under = ' ', ...after] = [...line.after];
  // A cell that is just wide enough for its text has no room for a cursor after it.
  if (line.after === '' && textWidth(line.before) === room) return [strong(line.before)];
  while (before.length > 0 && textWidth(before.join('') + under) > room) before.shift();
  const rest = after.join('');
  const free = room - textWidth(before.join('') + under);
  return [
    strong(before.join('')),
    { text: under, inverse: true, cursor: true },
    span(free > 0 ? shortened(rest, free) : ''),
  ];
}
