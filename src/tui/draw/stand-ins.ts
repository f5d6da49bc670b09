// Speeds up drawing. Ink handles each character separately, which would be most of the cost of a frame.
// So Ink is given one stand-in character for each finished row, and the real rows replace them afterwards.
import { createContext } from 'react';

/** Stand-ins come from Unicode's private use area, which `displayable` keeps out of all real text. */
const FIRST_STAND_IN = 0xe000;
const STAND_IN = /([\ue000-\uf8ff])( *)/g;

export class StandIns {
  private rows: { readonly text: string; readonly width: number }[] = [];

  /** Returns the stand-in for `text`, which must be exactly `width` columns wide. */
  reserve(text: string, width: number): string {
    return String.fromCharCode(FIRST_STAND_IN + this.rows.push({ text, width }) - 1);
  }

  /** Puts the rows into Ink's frame, and starts afresh. */
  fill(frame: string): string {
    const { rows } = this;
    this.rows = [];
    return frame.replace(STAND_IN, (whole, standIn: string, gap: string) => {
      const row = rows[standIn.charCodeAt(0) - FIRST_STAND_IN];
      return row ? row.text + gap.slice(row.width - 1) : whole;
    });
  }
}

/** Where no `StandIns` is provided, Ink draws the rows itself. */
export const StandInsContext = createContext<StandIns | undefined>(undefined);
