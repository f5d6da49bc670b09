// Describes what a piece of text on the screen stands for, so that a click on it can be understood.

/** A part of a chart that begins at the time `start`, and shows `ticks` ticks in `columns` columns. */
export interface Stretch {
  readonly start: number;
  readonly ticks: number;
  readonly columns: number;
}

/** The stretches stand side by side, and the last goes on at its own scale. A time is rounded down to a `step`. */
export interface TimeTarget {
  readonly kind: 'time';
  readonly stretches: readonly Stretch[];
  readonly step: number;
}

export type Target =
  | TimeTarget
  | { readonly kind: 'process'; readonly pid: number }
  | { readonly kind: 'file'; readonly slot: number }
  | { readonly kind: 'block'; readonly block: number }
  /** An entry of the menu, or of the list of policies. */
  | { readonly kind: 'menu' | 'policy'; readonly index: number }
  /** The last three belong to the editor. */
  | { readonly kind: 'cell'; readonly row: number; readonly column: number }
  | { readonly kind: 'setting'; readonly setting: string }
  | { readonly kind: 'button'; readonly adds: 'job' | 'column' };
