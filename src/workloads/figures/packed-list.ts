// A list of records that is stored as whole numbers, since a long run can have millions of them.

export interface List<Item> extends Iterable<Item> {
  readonly length: number;
}

export class PackedList<Item> implements List<Item> {
  length = 0;
  private numbers = new Int32Array(16);

  /** A record is `width` numbers. `unpack` builds an item from them whenever it is read. */
  constructor(
    private readonly width: number,
    private readonly unpack: (field: (index: number) => number) => Item,
  ) {}

  add(...record: number[]): void {
    const start = this.length++ * this.width;
    if (start + this.width > this.numbers.length) {
      const longer = new Int32Array(2 * (start + this.width));
      longer.set(this.numbers);
      this.numbers = longer;
    }
    for (let index = 0; index < this.width; index++) this.numbers[start + index] = record[index] ?? 0;
  }

  /** Orders the records by one of their numbers. Equal ones keep their order. */
  sortBy(field: number): void {
    const { numbers, width } = this;
    const keyOf = (record: number): number => numbers[record * width + field] ?? 0;
    const order = Array.from({ length: this.length }, (_, record) => record).sort((a, b) => keyOf(a) - keyOf(b));
    this.numbers = new Int32Array(this.length * width);
    for (const [place, record] of order.entries())
      this.numbers.set(numbers.subarray(record * width, (record + 1) * width), place * width);
  }

  *[Symbol.iterator](): Generator<Item> {
    let start = 0;
    const field = (index: number): number => this.numbers[start + index] ?? 0;
    for (; start < this.length * this.width; start += this.width) yield this.unpack(field);
  }
}

export function joined<Item>(lists: readonly List<Item>[]): List<Item> {
  return {
    length: lists.reduce((sum, { length }) => sum + length, 0),
    *[Symbol.iterator](): Generator<Item> {
      for (const list of lists) yield* list;
    },
  };
}

export function firstOf<Item>(items: Iterable<Item>, count: number): Item[] {
  const first: Item[] = [];
  for (const item of items) if (first.push(item) === count) break;
  return first;
}
