// Reads the escape sequences with which a terminal reports the mouse.

/** A column and a row of the screen, both counted from 0. */
export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface MouseReport extends Point {
  readonly kind: 'mouse';
  readonly action: 'click' | 'wheel-up' | 'wheel-down';
}

/** These match what follows Esc. The SGR form has three numbers, and ends in M for a press or m for a release. */
const SGR = /^\[<(\d+);(\d+);(\d+)([Mm])/;
/** A terminal that lacks the SGR form sends the X10 form, which has each number plus 32 as a character. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: an Esc begins the next sequence
const X10 = /^\[M[^\x1b]{3}/;
// biome-ignore lint/suspicious/noControlCharactersInRegex: an Esc begins the next sequence
const UNFINISHED = /^\[(?:<[\d;]*|M[^\x1b]{0,2})(?=$|\x1b)/;
const X10_OFFSET = 32;

/** These bits of the button's number tell whether Shift, Alt and Ctrl are held. */
const MODIFIERS = 4 | 8 | 16;
const ACTIONS: Readonly<Record<number, MouseReport['action']>> = { 0: 'click', 64: 'wheel-up', 65: 'wheel-down' };

/** Returns the length of the report that begins the text, if one does. Only the left button and the wheel count. */
export function readMouseReport(text: string): [length: number, report?: MouseReport] | undefined {
  const [sgr, button, column, row, end] = SGR.exec(text) ?? [];
  if (sgr) return [sgr.length, end === 'M' ? reportOf([button, column, row].map(Number)) : undefined];
  const [x10] = X10.exec(text) ?? [];
  if (x10) return [x10.length, reportOf([2, 3, 4].map((index) => x10.charCodeAt(index) - X10_OFFSET))];
  return undefined;
}

/** Returns the length of the unfinished report that begins the text, or 0. */
export const unfinishedReportLength = (text: string): number => UNFINISHED.exec(text)?.[0].length ?? 0;

function reportOf([button = -1, column = 0, row = 0]: readonly number[]): MouseReport | undefined {
  const action = ACTIONS[button & ~MODIFIERS];
  return action && { kind: 'mouse', action, x: column - 1, y: row - 1 };
}
