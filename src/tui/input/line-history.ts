// Remembers the lines typed so far, so that the up and down arrows can bring them back.
const LINES_KEPT = 1000;

export class LineHistory {
  private readonly lines: string[] = [];
  /** How many lines back the arrows have gone. */
  private depth = 0;
  /** The unfinished line that was there before the first arrow. */
  private draft = '';

  add(line: string): void {
    this.depth = 0;
    if (line.trim() === '' || line === this.lines.at(-1)) return;
    if (this.lines.push(line) > LINES_KEPT) this.lines.shift();
  }

  /** Returns the line to show in place of `current`. */
  move(back: number, current: string): string {
    if (this.depth === 0) this.draft = current;
    this.depth = Math.max(0, Math.min(this.lines.length, this.depth + back));
    return this.lines[this.lines.length - this.depth] ?? this.draft;
  }
}
