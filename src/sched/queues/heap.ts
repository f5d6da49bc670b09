// A binary min-heap that can also remove any item. Equal ranks leave by `order`.

export interface Ranked<Item> {
  readonly item: Item;
  readonly rank: number;
  readonly order: number;
}

interface Node<Item> extends Ranked<Item> {
  rank: number;
  order: number;
  index: number;
}

export const precedes = (a: Ranked<unknown>, b: Ranked<unknown>): boolean =>
  a.rank < b.rank || (a.rank === b.rank && a.order < b.order);

export class Heap<Item> {
  private readonly nodes: Node<Item>[] = [];
  private readonly nodeOf = new Map<Item, Node<Item>>();

  /** The least item. It is a field for speed, since every tick looks at several heaps. */
  first: Ranked<Item> | undefined = undefined;

  /** Returns the least item that `skip` does not reject. Its time grows with the number of items skipped. */
  firstExcept(skip: (item: Item) => boolean, from = 0): Ranked<Item> | undefined {
    const node = this.at(from);
    if (node === undefined || !skip(node.item)) return node;
    let left: Ranked<Item> | undefined = this.at(2 * from + 1);
    let right: Ranked<Item> | undefined = this.at(2 * from + 2);
    if (left !== undefined && skip(left.item)) left = this.firstExcept(skip, 2 * from + 1);
    if (right !== undefined && skip(right.item)) right = this.firstExcept(skip, 2 * from + 2);
    if (left === undefined) return right;
    return right !== undefined && precedes(right, left) ? right : left;
  }

  find(item: Item): Ranked<Item> | undefined {
    return this.nodeOf.get(item);
  }

  /** Adds the item, or moves it if it is there already. */
  put(item: Item, rank: number, order: number): void {
    let node = this.nodeOf.get(item);
    if (node) {
      node.rank = rank;
      node.order = order;
    } else {
      node = { item, rank, order, index: this.nodes.length };
      this.nodeOf.set(item, node);
    }
    this.sift(node);
  }

  remove(item: Item): void {
    const node = this.nodeOf.get(item);
    if (!node) return;
    this.nodeOf.delete(item);
    const last = this.nodes.pop();
    if (this.nodes.length === 0) this.first = undefined;
    if (!last || last === node) return;
    last.index = node.index;
    this.sift(last);
  }

  /** The bounds check is for speed: reading past the end of an array is slow. */
  private at(index: number): Node<Item> | undefined {
    return index < this.nodes.length ? this.nodes[index] : undefined;
  }

  /** Moves a node up or down from its index to where it belongs. */
  private sift(node: Node<Item>): void {
    for (let other = this.outOfOrderWith(node); other; other = this.outOfOrderWith(node)) {
      const { index } = other;
      other.index = node.index;
      this.nodes[other.index] = other;
      node.index = index;
    }
    this.nodes[node.index] = node;
    this.first = this.nodes[0];
  }

  private outOfOrderWith(node: Node<Item>): Node<Item> | undefined {
    const parent = node.index > 0 ? this.nodes[(node.index - 1) >> 1] : undefined;
    if (parent && precedes(node, parent)) return parent;
    const left = this.at(2 * node.index + 1);
    const right = this.at(2 * node.index + 2);
    const child = left && right && precedes(right, left) ? right : left;
    return child && precedes(child, node) ? child : undefined;
  }
}
