// Ink takes every character that it draws apart and puts it together again, which would be most of a frame's cost.
// So it lays out one stand-in character for each finished row, and the rows are put in afterwards.
import { createContext } from 'react';

/** Of Unicode's private use area, which `displayable` keeps out of all real text. */
const FIRST = 0xe000;
const STAND_IN = /([\ue000-\uf8ff])( *)/g;

export class StandIns {
  private rows: { readonly text: string; readonly width: number }[] = [];

  /** `text` takes exactly `width` columns. */
  reserve(text: string, width: number): string {
    return String.fromCharCode(FIRST + this.rows.push({ text, width }) - 1);
  }

  /** Puts the rows into Ink's frame, and starts afresh. */
  fill(frame: string): string {
    const { rows } = this;
    this.rows = [];
    return frame.replace(STAND_IN, (whole, standIn: string, gap: string) => {
      const row = rows[standIn.charCodeAt(0) - FIRST];
      return row ? row.text + gap.slice(row.width - 1) : whole;
    });
  }
}

/** Without one, Ink draws the rows itself. */
export const StandInsContext = createContext<StandIns | undefined>(undefined);
