// A list that is never changed, only extended. The checkpoints of the history can therefore share it at no cost.

export interface Chain<Item> {
  readonly newest: Item;
  readonly older: Chain<Item> | undefined;
  readonly length: number;
  /** The oldest items have been dropped. */
  readonly isCut: boolean;
}

/** A chain keeps at least this many items, and at most twice as many. */
const KEPT = 4000;

export function extended<Item>(chain: Chain<Item> | undefined, newest: Item): Chain<Item> {
  const older = chain && chain.length >= 2 * KEPT ? cut(chain) : chain;
  return { newest, older, length: (older?.length ?? 0) + 1, isCut: older?.isCut ?? false };
}

export const withNewest = <Item>(chain: Chain<Item>, newest: Item): Chain<Item> => ({ ...chain, newest });

/** The items, oldest first. Going back from the newest, it stops after the first one that is `enough`. */
export function itemsOf<Item>(chain: Chain<Item> | undefined, enough?: (item: Item) => boolean): Item[] {
  const items: Item[] = [];
  for (let link = chain; link; link = enough?.(link.newest) ? undefined : link.older) items.push(link.newest);
  return items.reverse();
}

function cut<Item>(chain: Chain<Item>): Chain<Item> | undefined {
  let rest: Chain<Item> | undefined;
  for (const newest of itemsOf(chain).slice(-KEPT))
    rest = { newest, older: rest, length: (rest?.length ?? 0) + 1, isCut: true };
  return rest;
}
