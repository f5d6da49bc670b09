// Draws the bottom row of the screen, which lists as many of the keys that work now as will fit.
import { badge, joinLines, type Line, muted, spaces, strong, widthOf } from '../../text/line.js';
import { bindingsIn } from '../input/bindings.js';
import type { Controls } from '../input/controls.js';

const DIALOG_HINTS = {
  question: ['y yes', 'n no'],
  block: ['Enter go', 'Esc cancel'],
  policy: ['↑↓ choose', 'Type to edit its settings', 'Enter switch', 'Esc cancel'],
  help: ['Esc close', 'Tab next page', '↑↓ scroll'],
  output: ['Esc close', '↑↓ scroll', 'PgDn page'],
  menu: ['↑↓ choose', 'Enter open', 'Esc cancel'],
} as const;

export function footer(controls: Controls, width: number): Line {
  const { dialog, navigation, unavailable } = controls;
  const hints = dialog
    ? DIALOG_HINTS[dialog.kind]
    : bindingsIn(navigation.mode).flatMap(({ hint, needs }) =>
        needs && unavailable[needs] ? [] : hint?.(controls) || [],
      );
  const start = navigation.mode === 'controls' && !dialog ? [badge('CONTROLS', 'accent'), spaces(1)] : [spaces(1)];
  return [...start, ...(hintRows(hints, width - widthOf(start), 1)[0] ?? [])];
}

/** Fills at most `count` rows with hints such as `^P pause`. Those that do not fit are dropped from the end. */
export function hintRows(hints: readonly string[], width: number, count: number): Line[] {
  const rows: Line[][] = [[]];
  for (const item of hints.flatMap((hint) => hint.split('  ')).map(keyAndMeaning)) {
    const row = rows.at(-1) ?? [];
    if (row.length === 0 || widthOf(joinLines([...row, item])) <= width) row.push(item);
    else rows.push([item]);
  }
  return rows.slice(0, count).map((row) => joinLines(row));
}

function keyAndMeaning(hint: string): Line {
  const [, key = '', meaning = ''] = /^(\S+(?: \W(?= ))?)(.*)$/.exec(hint) ?? [];
  return [strong(key), muted(meaning)];
}
