// Counts the lines of a log that could not be read as events.

import { printable } from '../../abi/text.js';

const EVENT_WORD = /(CREATE|SCHED|BLOCK|STOP|CONTINUE|EXIT|SIGNAL|ZOMBIE|ORPHAN|WAIT|NICE)/;
/** As in `[12] dispatch 3 1`. */
const EVENT_SHAPE = /\[\s*\d+\s*\]\W*[a-z_]+\W+\d+\W+\d/i;
const LONGEST_QUOTE = 60;

/** Tells an event that is damaged, or in an unknown format, from a heading or debugging output. */
export const resemblesEvent = (text: string): boolean =>
  (EVENT_WORD.test(text) && /\d/.test(text)) || EVENT_SHAPE.test(text);

export class UnreadLines {
  /** Blank lines are not counted. */
  count = 0;
  /** How many of the unread lines resemble events. */
  likeEvents = 0;
  /** The first line that resembles an event or, if none does, the first unread line. */
  example: { readonly line: number; readonly text: string } | undefined;

  add(line: number, text: string): void {
    if (!text.trim()) return;
    this.count++;
    const isLikeEvent = resemblesEvent(text);
    if (isLikeEvent) this.likeEvents++;
    if (!this.example || (isLikeEvent && this.likeEvents === 1))
      this.example = { line, text: printable(text.replace(/\s+/g, ' ').trim().slice(0, LONGEST_QUOTE)) };
  }

  /** With over a fifth of the events unread, or nine tenths of all lines, "no findings" would mean little. */
  areTooMany(eventsRead: number): boolean {
    return this.likeEvents > eventsRead / 4 || this.count > 9 * eventsRead;
  }
}
