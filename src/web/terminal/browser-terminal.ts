// Gives the dashboard a terminal inside a web page. xterm.js draws it as ordinary text, and reports the keys.
import { Unicode11Addon } from '@xterm/addon-unicode11';
import { Terminal as Xterm } from '@xterm/xterm';
import type { Size } from '../../text/line.js';
import type { Terminal, TerminalListener } from '../../tui/terminal/terminal.js';
import { isForTheBrowser } from './browser-keys.js';
import { FONT_FAMILY, fitToBox } from './fit.js';
import { reportPointer } from './pointer.js';

/** Switches to a screen that does not scroll, hides the cursor, turns line wrapping off, and has pastes marked. */
const SET_UP = '\x1b[?1049h\x1b[?25l\x1b[?7l\x1b[?2004h';
/** When xterm.js gets narrower, it keeps the text beyond the new edge in the page, out of sight. This removes it. */
const CLEAR = '\x1b[2J';
/** xterm.js shows each write whole anyway, and these marks would make it draw every row anew. */
const FRAME_MARKS = ['\x1b[?2026h', '\x1b[?2026l'];

export class BrowserTerminal implements Terminal {
  readonly splits = 'nothing';
  private listener: TerminalListener | undefined;
  private beforeNextFrame = '';
  private readonly xterm = new Xterm({
    fontFamily: FONT_FAMILY,
    scrollback: 0,
    allowProposedApi: true,
    altClickMovesCursor: false,
  });

  /** The terminal fills `box`, and follows its size. */
  constructor(box: HTMLElement) {
    const { xterm } = this;
    xterm.loadAddon(new Unicode11Addon());
    xterm.unicode.activeVersion = '11';
    xterm.open(box);
    xterm.write(SET_UP);
    xterm.onData((text) => this.listener?.onInput(text));
    xterm.onResize(() => {
      this.beforeNextFrame = CLEAR;
      this.listener?.onRedrawNeeded();
    });
    xterm.attachCustomKeyEventHandler((event) => !isForTheBrowser(event, xterm.hasSelection()));
    // Once the text is copied, the next Ctrl-C must reach the shell again.
    box.addEventListener('copy', () => xterm.clearSelection());
    reportPointer(xterm, box, (report) => this.listener?.onInput(report));
    fitToBox(xterm, box);
    new ResizeObserver(() => fitToBox(xterm, box)).observe(box);
  }

  get size(): Size {
    return { width: this.xterm.cols, height: this.xterm.rows };
  }

  open(listener: TerminalListener): void {
    this.listener = listener;
    this.focus();
  }

  write(text: string): void {
    if (!this.listener) return;
    this.xterm.write(this.beforeNextFrame + FRAME_MARKS.reduce((rest, mark) => rest.replace(mark, ''), text));
    this.beforeNextFrame = '';
  }

  close(): void {
    this.listener = undefined;
  }

  focus(): void {
    this.xterm.focus();
  }

  /** The colours are `#rrggbb`. */
  setColours(foreground: string, background: string): void {
    if (this.xterm.options.theme?.background === background) return;
    this.xterm.options.theme = { foreground, background, selectionBackground: `${foreground}55` };
  }

  /** A touch screen shows its keyboard only while there is a line to type into. */
  setTakesText(takesText: boolean): void {
    const { textarea } = this.xterm;
    if (textarea) textarea.inputMode = takesText ? 'text' : 'none';
  }
}
