// Speeds up drawing. Ink handles each character separately, which would be most of the cost of a frame.
// So Ink is given one stand-in character for each finished row, and the real rows replace them afterwards.
// The stand-ins also show where Ink has put each row, which tells what the mouse points at.
import { createContext } from 'react';
import type { Line } from '../../text/line.js';
import type { Point } from '../input/mouse-report.js';
import { type Area, type Hit, hitInRow } from './hit.js';

/** Stand-ins come from Unicode's private use area, which `displayable` keeps out of all real text. */
const FIRST_STAND_IN = 0xe000;
const STAND_IN = /([\ue000-\uf8ff])( *)/g;

interface Row {
  readonly line: Line;
  /** The line with its colour codes. It is exactly `width` columns wide. */
  readonly text: string;
  readonly width: number;
  readonly area: Area;
}

export class StandIns {
  private rows: Row[] = [];
  private latest: { readonly frame: string; readonly rows: readonly Row[] } = { frame: '', rows: [] };

  /** Returns the stand-in for a row. */
  reserve(row: Row): string {
    return String.fromCharCode(FIRST_STAND_IN + this.rows.push(row) - 1);
  }

  /** Puts the rows into Ink's frame, and starts afresh. */
  fill(frame: string): string {
    const { rows } = this;
    this.rows = [];
    this.latest = { frame, rows };
    return frame.replace(STAND_IN, (whole, standIn: string, gap: string) => {
      const row = rows[standIn.charCodeAt(0) - FIRST_STAND_IN];
      return row ? row.text + gap.slice(row.width - 1) : whole;
    });
  }

  /** Tells what the latest frame has at a place. Each stand-in is in the column in which its row begins. */
  hitAt({ x, y }: Point): Hit | undefined {
    const { frame, rows } = this.latest;
    for (const { 0: found, index: left } of frame.split('\n')[y]?.matchAll(STAND_IN) ?? []) {
      const row = rows[found.charCodeAt(0) - FIRST_STAND_IN];
      if (row && x >= left && x < left + row.width) return hitInRow(row.line, x - left, row.area);
    }
    return undefined;
  }
}

/** Where no `StandIns` is provided, Ink draws the rows itself. */
export const StandInsContext = createContext<StandIns | undefined>(undefined);
