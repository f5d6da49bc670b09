// Finds what lies under the mouse in a row that has been drawn.
import { type Line, widthOf } from '../../text/line.js';
import type { Target } from '../../text/target.js';
import { textWidth } from '../../text/width.js';
import type { Scroll } from './scroll.js';

/** What a whole rectangle of the screen means to the mouse. */
export interface Area {
  /** The name of the pane that fills it. */
  readonly pane?: string;
  /** The list that the wheel moves. */
  readonly scroll?: Scroll;
}

export interface Hit extends Area {
  readonly target?: Target;
  /** How many columns the mouse is from the target's left end. */
  readonly offset: number;
}

export function hitInRow(line: Line, column: number, { pane, scroll }: Area): Hit {
  let end = 0;
  const target = line.find(({ text }) => {
    end += textWidth(text);
    return end > column;
  })?.target;
  const first = line.findIndex((part) => part.target === target);
  return { pane, scroll, target, offset: column - widthOf(line.slice(0, first)) };
}
