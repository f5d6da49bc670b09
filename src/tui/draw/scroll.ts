import type { Line } from '../../text/line.js';

/** How far a list has been scrolled. Only drawing knows how long the list is, so drawing sets the limit. */
export class Scroll {
  /** What the last window left out, for the panel's border. */
  note = '';
  private offset = 0;

  /** A log is scrolled up from its end, and anything else down from its start. */
  constructor(private readonly fromEnd = false) {}

  get distance(): number {
    return this.offset;
  }

  /** Down is positive. */
  move(rows: number): void {
    this.offset = Math.max(0, this.offset + (this.fromEnd ? -rows : rows));
  }

  reset(): void {
    this.offset = 0;
  }

  /** The rows in view. It scrolls as far as it must to show `selected`. */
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
