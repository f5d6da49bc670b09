// Defines an immutable linked list. The history's checkpoints can share such a list, and need not copy it.

export interface LinkedList<Item> {
  readonly newest: Item;
  readonly older: LinkedList<Item> | undefined;
  readonly length: number;
  /** True if the oldest items have been dropped. */
  readonly isTruncated: boolean;
}

/** A chain keeps at least this many items, and at most twice as many. */
const ITEMS_KEPT = 4000;

export function appended<Item>(chain: LinkedList<Item> | undefined, newest: Item): LinkedList<Item> {
  const older = chain && chain.length >= 2 * ITEMS_KEPT ? dropOldest(chain) : chain;
  return { newest, older, length: (older?.length ?? 0) + 1, isTruncated: older?.isTruncated ?? false };
}

export const withNewest = <Item>(chain: LinkedList<Item>, newest: Item): LinkedList<Item> => ({ ...chain, newest });

/** Returns the items, oldest first. With `isFarEnough`, they start at the newest item that passes that test. */
export function itemsOf<Item>(chain: LinkedList<Item> | undefined, isFarEnough?: (item: Item) => boolean): Item[] {
  const items: Item[] = [];
  for (let link = chain; link; link = isFarEnough?.(link.newest) ? undefined : link.older) items.push(link.newest);
  return items.reverse();
}

function dropOldest<Item>(chain: LinkedList<Item>): LinkedList<Item> | undefined {
  let rest: LinkedList<Item> | undefined;
  for (const newest of itemsOf(chain).slice(-ITEMS_KEPT))
    rest = { newest, older: rest, length: (rest?.length ?? 0) + 1, isTruncated: true };
  return rest;
}
