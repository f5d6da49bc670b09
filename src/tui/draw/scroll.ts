// Keeps how far a list has been scrolled. The offset is limited when the list is drawn, since its length is known then.
import type { Line } from '../../text/line.js';

export class Scroll {
  /** Says how many rows the last call of `window` left out. */
  note = '';
  private offset = 0;

  /** A log is scrolled up from its end, and anything else down from its start. */
  constructor(private readonly fromEnd = false) {}

  get distance(): number {
    return this.offset;
  }

  /** A positive number of rows scrolls down. */
  move(rows: number): void {
    this.offset = Math.max(0, this.offset + (this.fromEnd ? -rows : rows));
  }

  reset(): void {
    this.offset = 0;
  }

  /** Draws the rows in view, after scrolling as far as it must to show the item at index `selected`. */
  window<Item, Drawn = Line>(
    items: readonly Item[],
    draw: (item: Item) => Drawn,
    height: number,
    selected = -1,
  ): Drawn[] {
    const most = Math.max(0, items.length - height);
    if (selected >= 0) this.offset = Math.max(selected + 1 - height, Math.min(this.offset, selected));
    this.offset = Math.min(this.offset, most);
    const first = this.fromEnd ? most - this.offset : this.offset;
    const hidden = [first > 0 && !this.fromEnd && `↑ +${first} more`, first < most && `↓ +${most - first} more`];
    this.note = hidden.filter(Boolean).join('  ');
    return items.slice(first, first + height).map(draw);
  }

  lines(lines: readonly Line[], height: number): Line[] {
    return this.window(lines, (line) => line, height);
  }
}
