// Keeps how far a list has been scrolled. The offset is limited when the list is drawn, since its length is known then.
import type { Line } from '../../text/line.js';

const WHEEL_ROWS = 3;

export class Scroll {
  /** Says how many rows the last call of `window` left out. */
  note = '';
  private offset = 0;
  private height = 0;
  /** True after the wheel has moved the list, which may leave its selection out of view. */
  private isFree = false;

  /** A log is scrolled up from its end, and anything else down from its start. */
  constructor(private readonly fromEnd = false) {}

  get distance(): number {
    return this.offset;
  }

  /** A positive number of rows scrolls down. */
  move(rows: number): void {
    this.offset = Math.max(0, this.offset + (this.fromEnd ? -rows : rows));
  }

  /** A short list moves by fewer rows, so that none goes by unseen. */
  turnWheel(direction: 1 | -1): void {
    this.isFree = true;
    this.move(direction * Math.max(1, Math.min(WHEEL_ROWS, this.height - 1)));
  }

  /** Keeps the selection in view again after the wheel. */
  followSelection(): void {
    this.isFree = false;
  }

  reset(): void {
    this.offset = 0;
    this.isFree = false;
  }

  /** Draws the rows in view, after scrolling as far as it must to show the item at index `selected`. */
  window<Item, Drawn = Line>(
    items: readonly Item[],
    draw: (item: Item) => Drawn,
    height: number,
    selected = -1,
  ): Drawn[] {
    const most = Math.max(0, items.length - height);
    this.height = height;
    if (selected >= 0 && !this.isFree) this.offset = Math.max(selected + 1 - height, Math.min(this.offset, selected));
    this.offset = Math.min(this.offset, most);
    const first = this.fromEnd ? most - this.offset : this.offset;
    const hidden = [first > 0 && !this.fromEnd && `↑ +${first} more`, first < most && `↓ +${most - first} more`];
    this.note = hidden.filter(Boolean).join('  ');
    return items.slice(first, first + height).map(draw);
  }

  /** Like `window`, but unless the wheel has moved it, the list is as near to its top as the selection allows. */
  windowFromTop<Item>(items: readonly Item[], draw: (item: Item) => Line, height: number, selected = -1): Line[] {
    if (!this.isFree) this.offset = 0;
    return this.window(items, draw, height, selected);
  }

  lines(lines: readonly Line[], height: number): Line[] {
    return this.window(lines, (line) => line, height);
  }
}
