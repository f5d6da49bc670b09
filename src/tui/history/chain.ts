// Defines an immutable linked list. The history's checkpoints can share such a list, and need not copy it.

export interface Chain<Item> {
  readonly newest: Item;
  readonly older: Chain<Item> | undefined;
  readonly length: number;
  /** True if the oldest items have been dropped. */
  readonly isCut: boolean;
}

/** A chain keeps at least this many items, and at most twice as many. */
const ITEMS_KEPT = 4000;

export function extended<Item>(chain: Chain<Item> | undefined, newest: Item): Chain<Item> {
  const older = chain && chain.length >= 2 * ITEMS_KEPT ? dropOldest(chain) : chain;
  return { newest, older, length: (older?.length ?? 0) + 1, isCut: older?.isCut ?? false };
}

export const withNewest = <Item>(chain: Chain<Item>, newest: Item): Chain<Item> => ({ ...chain, newest });

/** Returns the items, oldest first. With `isFarEnough`, they start at the newest item that passes that test. */
export function itemsOf<Item>(chain: Chain<Item> | undefined, isFarEnough?: (item: Item) => boolean): Item[] {
  const items: Item[] = [];
  for (let link = chain; link; link = isFarEnough?.(link.newest) ? undefined : link.older) items.push(link.newest);
  return items.reverse();
}

function dropOldest<Item>(chain: Chain<Item>): Chain<Item> | undefined {
  let rest: Chain<Item> | undefined;
  for (const newest of itemsOf(chain).slice(-ITEMS_KEPT))
    rest = { newest, older: rest, length: (rest?.length ?? 0) + 1, isCut: true };
  return rest;
}
