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

  /** Kept at hand, since every tick asks several heaps, most of them empty. */
  first: Ranked<Item> | undefined = undefined;

  /** The first that is not passed over. It takes as long as there are such items ahead of it. */
  firstExcept(passOver: (item: Item) => boolean, from = 0): Ranked<Item> | undefined {
    const node = this.at(from);
    if (node === undefined || !passOver(node.item)) return node;
    let left: Ranked<Item> | undefined = this.at(2 * from + 1);
    let right: Ranked<Item> | undefined = this.at(2 * from + 2);
    if (left !== undefined && passOver(left.item)) left = this.firstExcept(passOver, 2 * from + 1);
    if (right !== undefined && passOver(right.item)) right = this.firstExcept(passOver, 2 * from + 2);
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
    this.settle(node);
  }

  remove(item: Item): void {
    const node = this.nodeOf.get(item);
    if (!node) return;
    this.nodeOf.delete(item);
    const last = this.nodes.pop();
    if (this.nodes.length === 0) this.first = undefined;
    if (!last || last === node) return;
    last.index = node.index;
    this.settle(last);
  }

  /** Reading past an array's end is slow. */
  private at(index: number): Node<Item> | undefined {
    return index < this.nodes.length ? this.nodes[index] : undefined;
  }

  /** Moves a node up or down from its index to where it belongs. */
  private settle(node: Node<Item>): void {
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
