// Tells pasted text from hotkeys when the terminal does not mark a paste, as under Node 20 on Windows.
// Arriving together proves nothing, since a slow connection or a script also delivers several presses at once.
// So the characters decide: presses repeat a few keys, and text has many different ones.

import { bindingFor } from './bindings.js';
import type { Keystroke, UserInput } from './key-decoder.js';

const WHITESPACE: Readonly<Record<string, string>> = { enter: '\n', tab: '\t' };
/** These are never taken for text: the step keys, which people alternate quickly, and `g` with a block number. */
const NEVER_TEXT = /[nb]|g\d+\n?$/g;

/** Splits what arrived together into stretches that could be text, and the other inputs, each on its own. */
export function burstsIn(keystrokes: readonly UserInput[]): UserInput[][] {
  const bursts: UserInput[][] = [];
  let current: UserInput[] | undefined;
  for (const keystroke of keystrokes) {
    if (textOf(keystroke) === undefined) {
      bursts.push([keystroke]);
      current = undefined;
    } else if (current) current.push(keystroke);
    else {
      current = [keystroke];
      bursts.push(current);
    }
  }
  return bursts;
}

/** Returns the burst as a paste if it looks like text, and undefined if it looks like key presses. */
export function asPaste(burst: readonly UserInput[]): Keystroke | undefined {
  const text = burst.map(textOf).join('');
  const distinct = [...new Set(text.replace(NEVER_TEXT, ''))];
  const visible = distinct.filter((character) => /\S/.test(character));
  const letters = visible.filter((character) => /\p{L}/u.test(character));
  const hasSpace = visible.length < distinct.length;
  const hasUnboundKey = visible.some((character) => character !== 'y' && !bindingFor(character, 'controls'));
  const isText = letters.length >= (hasSpace ? 2 : 3) || visible.length >= (hasUnboundKey ? 2 : 5);
  return isText ? { kind: 'paste', text } : undefined;
}

/** In the editor any text may be typed, so only a burst of several longer lines is taken as a paste. */
export function asPastedTable(burst: readonly UserInput[]): Keystroke | undefined {
  const text = burst.map(textOf).join('');
  const longLines = text.split('\n').filter((line) => line.trim().length >= 3);
  return longLines.length >= 2 ? { kind: 'paste', text } : undefined;
}

function textOf(keystroke: UserInput): string | undefined {
  if (keystroke.kind === 'key') return WHITESPACE[keystroke.name];
  return keystroke.kind === 'text' ? keystroke.text : undefined;
}
