// Shares the rows of a pane among the sections that are drawn in it.

export interface Section {
  /** The fewest rows in which the section is of any use. */
  readonly least: number;
  /** The rows that it would fill, the least included. Infinity takes all that is left. */
  readonly wanted: number;
  /** Rank 1 is served first. Sections of equal rank are served in the order given. */
  readonly rank: number;
}

/** Returns the rows of each section. All get their least rows in order of rank, and then their wanted rows. */
export function shareRows(height: number, sections: readonly Section[]): number[] {
  const shares = sections.map((section) => ({ ...section, rows: 0 }));
  const byRank = shares.toSorted((a, b) => a.rank - b.rank);
  let free = height;
  for (const need of ['least', 'wanted'] as const) {
    for (const share of byRank) {
      const added = Math.max(0, Math.min(free, share[need] - share.rows));
      share.rows += added;
      free -= added;
    }
  }
  return shares.map(({ rows }) => rows);
}
