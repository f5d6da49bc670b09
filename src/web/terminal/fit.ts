// Chooses the size of the text, and the columns and rows, so that the terminal fills its box with at least 80x24.
import type { Terminal as Xterm } from '@xterm/xterm';
import type { Size } from '../../text/line.js';

/** The page carries this font, so borders and bars are the same on every computer. */
export const FONT_FAMILY = '"PennOS Mono", monospace';

const LEAST: Size = { width: 80, height: 24 };
/** Font sizes are in CSS pixels, so the browser's zoom makes the text larger until only 80x24 fits. */
const USUAL_FONT_SIZE = 20;
const LEAST_FONT_SIZE = 3;
const FONT_SIZE_STEP = 0.5;

export function fitToBox(xterm: Xterm, box: HTMLElement): void {
  let room = LEAST;
  for (let size = USUAL_FONT_SIZE; size >= LEAST_FONT_SIZE; size -= FONT_SIZE_STEP) {
    xterm.options.fontSize = size;
    const cell = cellSize(xterm);
    room = { width: Math.floor(box.clientWidth / cell.width), height: Math.floor(box.clientHeight / cell.height) };
    if (room.width >= LEAST.width && room.height >= LEAST.height) break;
  }
  xterm.resize(Math.max(LEAST.width, room.width), Math.max(LEAST.height, room.height));
}

/** Where the rows of text are in the window. */
export const screenRectangle = (xterm: Xterm): DOMRect =>
  xterm.element?.querySelector('.xterm-screen')?.getBoundingClientRect() ?? new DOMRect();

export function cellSize(xterm: Xterm): Size {
  const { width, height } = screenRectangle(xterm);
  return { width: width / xterm.cols || 1, height: height / xterm.rows || 1 };
}
