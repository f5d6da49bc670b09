// Shows frames on a terminal. It starts afresh whenever the colours change or the terminal loses its contents.
import { baseColours, type Look } from '../draw/theme.js';
import { Painter } from './painter.js';
import type { Terminal } from './terminal.js';

/** A terminal that knows these two sequences shows everything between them at once, so no frame is seen half drawn. */
const [BEGIN_UPDATE, END_UPDATE] = ['\x1b[?2026h', '\x1b[?2026l'];

export class Screen {
  private painter: Painter | undefined;
  private look: Look | undefined;

  constructor(private readonly terminal: Terminal) {}

  show(frame: string, look: Look): void {
    const { width, height } = this.terminal.size;
    if (!this.painter || look !== this.look) this.painter = new Painter(width, height, baseColours(look));
    this.look = look;
    const changes = this.painter.update(frame);
    if (changes) this.terminal.write(BEGIN_UPDATE + changes + END_UPDATE);
  }

  /** Makes the next frame paint every cell. */
  invalidate(): void {
    this.painter = undefined;
  }
}
