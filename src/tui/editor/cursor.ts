// The editor's cursor, which stands on a cell of the table, on one of the two buttons below it, or on a setting.

import type { Draft, Place } from '../../workloads/editing/draft.js';

export const HEADER_ROW = -1;

export class Cursor {
  area: 'jobs' | 'settings' = 'jobs';
  /** The row below the last job holds the buttons `+ job` and `+ column`. */
  row = 0;
  column = 1;
  setting = 0;

  /** `settings` holds the key of each row of the settings. */
  placeIn(draft: Draft, settings: readonly string[]): Place | undefined {
    if (this.area === 'settings') return { setting: settings[this.setting] ?? 'policy' };
    return this.buttonIn(draft) ? undefined : { row: this.row, column: this.column };
  }

  buttonIn({ rows }: Draft): 'job' | 'column' | undefined {
    if (this.area === 'settings' || this.row < rows.length) return undefined;
    return this.column === 0 ? 'job' : 'column';
  }

  goTo(place: Place, settings: readonly string[]): void {
    this.area = 'setting' in place ? 'settings' : 'jobs';
    if ('setting' in place) this.setting = Math.max(0, settings.indexOf(place.setting));
    else [this.row, this.column] = [place.row, place.column];
  }

  switchArea(): void {
    this.area = this.area === 'jobs' ? 'settings' : 'jobs';
  }

  /** Coming down from the jobs, it lands on `+ job`. */
  moveDown(rows: number, draft: Draft): void {
    if (this.area === 'settings') this.setting += rows;
    else if (this.row < draft.rows.length && this.row + rows >= draft.rows.length)
      [this.row, this.column] = [draft.rows.length, 0];
    else this.row += rows;
  }

  /** The settings lie to the right of the last column. */
  moveRight(by: 1 | -1, draft: Draft): void {
    const last = this.buttonIn(draft) ? 1 : draft.columns.length - 1;
    if (this.area === 'settings') this.area = by < 0 ? 'jobs' : 'settings';
    else if (this.column + by > last) this.area = 'settings';
    else this.column += by;
  }

  /** Moves the cursor back inside after a move or an edit. */
  keepWithin(draft: Draft, settings: readonly string[]): void {
    const clamp = (value: number, least: number, most: number): number => Math.max(least, Math.min(most, value));
    this.row = clamp(this.row, HEADER_ROW, draft.rows.length);
    this.column = clamp(this.column, 0, this.row === draft.rows.length ? 1 : draft.columns.length - 1);
    this.setting = clamp(this.setting, 0, settings.length - 1);
  }
}

export const isSamePlace = (a: Place | undefined, b: Place): boolean =>
  a !== undefined &&
  ('setting' in a ? 'setting' in b && a.setting === b.setting : 'row' in b && a.row === b.row && a.column === b.column);
