// Describes what the dashboard needs from a terminal. Whoever starts the dashboard supplies one.
import type { Size } from '../../text/line.js';

export interface TerminalListener {
  onInput(text: string): void;
  /** The terminal was resized or has lost its contents, so every cell must be drawn again. */
  onRedrawNeeded(): void;
  /** Other code, such as a loaded module, tried to print. Its text was held back so as not to scroll the panes. */
  onConsoleOutput(text: string): void;
  onHangUp(): void;
}

export interface Terminal {
  readonly size: Size;
  /**
   * What may arrive in several pieces, so that its rest must be waited for: the bytes of a key over ssh, a paste
   * too in a Windows console, and nothing in a web page.
   */
  readonly splits: 'nothing' | 'keys' | 'keys and pastes';
  /** Takes over the whole screen, without a cursor or line wrapping, and starts to report keys. */
  open(listener: TerminalListener): void;
  /** Text is ignored unless the terminal is open. */
  write(text: string): void;
  /** Restores the terminal to what it was before `open`. */
  close(): void;
}
