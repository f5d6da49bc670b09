// Takes over the real terminal for the dashboard, and restores it however the process ends or is stopped.
import type { Size } from '../../text/line.js';
import type { Terminal, TerminalListener } from '../../tui/terminal/terminal.js';

/** Switches to the alternate screen, hides the cursor, turns line wrapping off, and asks for pastes to be marked. */
const ENTER = '\x1b[?1049h\x1b[?25l\x1b[?7l\x1b[?2004h';
const LEAVE = '\x1b[0m\x1b[?2004l\x1b[?7h\x1b[?25h\x1b[?1049l';
/** Asks for reports of the mouse's buttons and wheel, in the SGR form, which has no limit on the column. */
const MOUSE_ON = '\x1b[?1000h\x1b[?1006h';
const MOUSE_OFF = '\x1b[?1000l\x1b[?1006l';

export class FullScreenTerminal implements Terminal {
  readonly splits = process.platform === 'win32' ? 'keys and pastes' : 'keys';
  private isOpen = false;
  private readonly writeToStdout = process.stdout.write.bind(process.stdout);
  private readonly hasMouse: boolean;

  /** With `mouse`, the terminal reports clicks and the wheel, and no longer selects text by itself. */
  constructor({ mouse }: { readonly mouse?: boolean } = {}) {
    this.hasMouse = mouse === true;
  }

  get size(): Size {
    return { width: process.stdout.columns || 80, height: process.stdout.rows || 24 };
  }

  open({ onInput, onRedrawNeeded, onConsoleOutput, onHangUp }: TerminalListener): void {
    for (const stream of [process.stdout, process.stderr]) if (stream.isTTY) this.intercept(stream, onConsoleOutput);
    process.stdout.on('resize', onRedrawNeeded);
    process.on('exit', () => this.close());
    if (process.platform !== 'win32') {
      process.on('SIGTSTP', () => {
        this.close();
        process.kill(process.pid, 'SIGSTOP');
      });
      process.on('SIGCONT', () => {
        this.enter();
        onRedrawNeeded();
      });
    }
    this.enter();
    process.stdin.setEncoding('utf8').on('data', onInput).on('end', onHangUp).on('error', onHangUp);
  }

  write(text: string): void {
    if (this.isOpen) this.writeToStdout(text);
  }

  close(): void {
    if (!this.isOpen) return;
    this.isOpen = false;
    try {
      // The reports stop before echo is back on, or the terminal would print them.
      if (this.hasMouse) this.writeToStdout(MOUSE_OFF);
      process.stdin.setRawMode(false);
      this.writeToStdout(LEAVE);
    } catch {
      // After a hang-up there is no terminal left to restore.
    }
  }

  private enter(): void {
    this.isOpen = true;
    // After a stop the host's shell has reset the terminal, but Node still believes that it is in raw mode.
    process.stdin.setRawMode(false).setRawMode(true);
    this.writeToStdout(this.hasMouse ? ENTER + MOUSE_ON : ENTER);
  }

  /** While the terminal is open, whatever other code writes to `stream` goes to `onText` instead. */
  private intercept(stream: NodeJS.WriteStream, onText: (text: string) => void): void {
    const write = stream.write.bind(stream);
    stream.write = (chunk: string | Uint8Array, ...rest: unknown[]): boolean => {
      if (!this.isOpen) return Reflect.apply(write, stream, [chunk, ...rest]);
      onText(Buffer.from(chunk).toString());
      const callback = rest.at(-1);
      if (typeof callback === 'function') process.nextTick(callback);
      return true;
    };
  }
}
