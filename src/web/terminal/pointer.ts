// Turns clicks, the wheel and swipes into the mouse reports that a terminal sends.
// xterm.js could send them itself, but dragging would then no longer select text.
import type { Terminal as Xterm } from '@xterm/xterm';
import { cellSize, screenRectangle } from './fit.js';

const BUTTON = { left: 0, wheelUp: 64, wheelDown: 65 };
/** A pointer that moves further than this while it is down has dragged, and not clicked. */
const CLICK_PIXELS = 5;
/** One notch of a mouse's wheel scrolls about twice as many pixels as this. */
const WHEEL_PIXELS = 50;

export function reportPointer(xterm: Xterm, box: HTMLElement, send: (report: string) => void): void {
  let pressed: PointerEvent | undefined;
  let lastSwipeY = 0;
  let pixelsScrolled = 0;

  function report(button: number, { clientX, clientY }: MouseEvent): void {
    const { left, top } = screenRectangle(xterm);
    const cell = cellSize(xterm);
    const column = Math.floor((clientX - left) / cell.width) + 1;
    const row = Math.floor((clientY - top) / cell.height) + 1;
    if (column >= 1 && column <= xterm.cols && row >= 1 && row <= xterm.rows) send(`\x1b[<${button};${column};${row}M`);
  }

  /** A touchpad scrolls a few pixels at a time, so they are added up until they make a whole report. */
  function scroll(pixels: number, pixelsAReport: number, place: MouseEvent): void {
    pixelsScrolled += pixels;
    const count = Math.trunc(pixelsScrolled / pixelsAReport);
    pixelsScrolled -= count * pixelsAReport;
    for (let sent = 0; sent < Math.abs(count); sent++) report(count < 0 ? BUTTON.wheelUp : BUTTON.wheelDown, place);
  }

  box.addEventListener('pointerdown', (event) => {
    pressed = event.button === 0 && event.isPrimary ? event : undefined;
    lastSwipeY = event.clientY;
  });
  box.addEventListener('pointermove', (event) => {
    if (!pressed || event.pointerType !== 'touch' || !event.isPrimary) return;
    scroll(lastSwipeY - event.clientY, cellSize(xterm).height, pressed);
    lastSwipeY = event.clientY;
  });
  box.addEventListener('pointerup', (event) => {
    const distance = pressed ? Math.hypot(event.clientX - pressed.clientX, event.clientY - pressed.clientY) : Infinity;
    pressed = undefined;
    if (distance > CLICK_PIXELS) return;
    // A double click is two clicks, and must not leave a word selected.
    xterm.clearSelection();
    report(BUTTON.left, event);
  });
  // A click beside the text must not take the keys away from the terminal.
  box.addEventListener('click', () => xterm.focus());
  box.addEventListener(
    'wheel',
    (event) => {
      // This keeps xterm.js from turning the wheel into arrow keys. With Ctrl, the browser zooms.
      event.stopPropagation();
      if (event.ctrlKey) return;
      const unit = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : WHEEL_PIXELS;
      scroll(event.deltaY * unit, WHEEL_PIXELS, event);
    },
    { capture: true, passive: true },
  );
}
