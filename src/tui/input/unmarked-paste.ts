// Tells pasted text from hotkeys when the terminal does not mark a paste, as under Node 20 on Windows.
// Arriving together proves nothing, since a slow connection or a script also delivers several presses at once.
// So the characters decide: presses repeat a few keys, and text has many different ones.

import { bindingFor } from './bindings.js';
import type { Keystroke } from './key-decoder.js';

const WHITESPACE: Readonly<Record<string, string>> = { enter: '\n', tab: '\t' };
/** The keys that step, which people alternate quickly, and `g` with the number of a block. */
const SURELY_KEYS = /[nb]|g\d+\n?$/g;

/** Splits what arrived together into stretches that could be text, and the other keystrokes, each on its own. */
export function burstsIn(strokes: readonly Keystroke[]): Keystroke[][] {
  const bursts: Keystroke[][] = [];
  let open: Keystroke[] | undefined;
  for (const stroke of strokes) {
    if (textOf(stroke) === undefined) {
      bursts.push([stroke]);
      open = undefined;
    } else if (open) open.push(stroke);
    else {
      open = [stroke];
      bursts.push(open);
    }
  }
  return bursts;
}

/** The burst as a paste, if it reads as text. */
export function asPaste(burst: readonly Keystroke[]): Keystroke | undefined {
  const text = burst.map(textOf).join('');
  const different = [...new Set(text.replace(SURELY_KEYS, ''))];
  const visible = different.filter((character) => /\S/.test(character));
  const letters = visible.filter((character) => /\p{L}/u.test(character));
  const hasSpace = visible.length < different.length;
  const hasNoKey = visible.some((character) => character !== 'y' && !bindingFor(character, 'controls'));
  const isText = letters.length >= (hasSpace ? 2 : 3) || visible.length >= (hasNoKey ? 2 : 5);
  return isText ? { kind: 'paste', text } : undefined;
}

function textOf(stroke: Keystroke): string | undefined {
  if (stroke.kind === 'key') return WHITESPACE[stroke.name];
  return stroke.kind === 'text' ? stroke.text : undefined;
}
