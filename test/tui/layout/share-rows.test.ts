import { describe, expect, it } from 'vitest';
import { shareRows } from '../../../src/tui/layout/share-rows.js';

describe('sharing rows', () => {
  const sections = [
    { least: 2, wanted: 5, rank: 2 },
    { least: 3, wanted: 4, rank: 1 },
  ];

  it.each([
    ['serves the first rank alone when there is room for no more', 3, [0, 3]],
    ['gives part of its least to a section that cannot have it all', 4, [1, 3]],
    ['gives every section its least before any gets more', 5, [2, 3]],
    ['then gives wanted rows in order of rank', 7, [3, 4]],
    ['gives no section more than it wants', 20, [5, 4]],
    ['gives nothing when there is no room', -1, [0, 0]],
  ])('%s', (_, height, rows) => {
    expect(shareRows(height, sections)).toEqual(rows);
  });

  it('serves equal ranks in the order given, and lets a section take the rest', () => {
    const greedy = { least: 1, wanted: Infinity, rank: 1 };
    expect(shareRows(10, [greedy, greedy])).toEqual([9, 1]);
  });

  it('keeps the least rows of a section that wants fewer', () => {
    expect(shareRows(10, [{ least: 2, wanted: 0, rank: 1 }])).toEqual([2]);
  });
});
