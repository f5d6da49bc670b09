// Takes the real terminal over, and gives it back as it was on every way out.
import type { Size } from '../../text/line.js';
import { baseColours, type Look } from '../draw/theme.js';
import { Painter } from './painter.js';

/** Alternate screen, no cursor, no wrapping at the right edge, and pastes marked as such. */
const ENTER = '\x1b[?1049h\x1b[?25l\x1b[?7l\x1b[?2004h';
const LEAVE = '\x1b[0m\x1b[?2004l\x1b[?7h\x1b[?25h\x1b[?1049l';
/** Between these, a terminal that knows them shows nothing half drawn. */
const [BEGIN_UPDATE, END_UPDATE] = ['\x1b[?2026h', '\x1b[?2026l'];

export class Screen {
  private active = false;
  private painter: Painter | undefined;
  private look: Look | undefined;

  private readonly write = process.stdout.write.bind(process.stdout);

  /** `onLost` is told when everything must be drawn again. `onStray` gets what others write, which would scroll the panes. */
  constructor(onLost: () => void, onStray: (text: string) => void) {
    for (const stream of [process.stdout, process.stderr]) if (stream.isTTY) this.divert(stream, onStray);
    const repaint = (): void => {
      this.painter = undefined;
      onLost();
    };
    process.stdout.on('resize', repaint);
    process.on('exit', () => this.leave());
    if (process.platform !== 'win32') {
      process.on('SIGTSTP', () => {
        this.leave();
        process.kill(process.pid, 'SIGSTOP');
      });
      process.on('SIGCONT', () => {
        this.enter();
        repaint();
      });
    }
    this.enter();
  }

  get size(): Size {
    return { width: process.stdout.columns || 80, height: process.stdout.rows || 24 };
  }

  show(frame: string, look: Look): void {
    if (!this.active) return;
    if (!this.painter || look !== this.look)
      this.painter = new Painter(this.size.width, this.size.height, baseColours(look));
    this.look = look;
    const changes = this.painter.update(frame);
    if (changes) this.write(BEGIN_UPDATE + changes + END_UPDATE);
  }

  leave(): void {
    if (!this.active) return;
    this.active = false;
    try {
      process.stdin.setRawMode(false);
      this.write(LEAVE);
    } catch {
      // After a hang-up there is no terminal left to restore.
    }
  }

  private enter(): void {
    this.active = true;
    // After a stop the host's shell has reset the terminal, but Node thinks it raw still.
    process.stdin.setRawMode(false).setRawMode(true);
    this.write(ENTER);
  }

  private divert(stream: NodeJS.WriteStream, onStray: (text: string) => void): void {
    const write = stream.write.bind(stream);
    stream.write = (chunk: string | Uint8Array, ...rest: unknown[]): boolean => {
      if (!this.active) return Reflect.apply(write, stream, [chunk, ...rest]);
      onStray(Buffer.from(chunk).toString());
      const done = rest.at(-1);
      if (typeof done === 'function') process.nextTick(done);
      return true;
    };
  }
}
