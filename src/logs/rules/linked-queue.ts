// A first-in, first-out queue from which any item can be removed at once: a doubly linked list with an index.
// A Map keeps its keys in order too, but moving a key to its back on every line of a log makes V8's memory grow.

interface Link<Key, Value> {
  readonly key: Key;
  value: Value;
  previous: Link<Key, Value> | undefined;
  next: Link<Key, Value> | undefined;
}

export class LinkedQueue<Key, Value> {
  private readonly links = new Map<Key, Link<Key, Value>>();
  private first: Link<Key, Value> | undefined;
  private last: Link<Key, Value> | undefined;

  get(key: Key): Value | undefined {
    return this.links.get(key)?.value;
  }

  get front(): Value | undefined {
    return this.first?.value;
  }

  firstExcept(key: Key): { readonly key: Key; readonly value: Value } | undefined {
    return this.first?.key === key ? this.first.next : this.first;
  }

  /** Puts the key at the back, even if it is in the queue already. */
  push(key: Key, value: Value): void {
    const link = this.links.get(key) ?? { key, value, previous: undefined, next: undefined };
    if (this.links.has(key)) this.detach(link);
    else this.links.set(key, link);
    Object.assign(link, { value, previous: this.last, next: undefined });
    if (this.last) this.last.next = link;
    else this.first = link;
    this.last = link;
  }

  delete(key: Key): void {
    const link = this.links.get(key);
    if (link) this.detach(link);
    this.links.delete(key);
  }

  clear(): void {
    this.links.clear();
    this.first = this.last = undefined;
  }

  private detach({ previous, next }: Link<Key, Value>): void {
    if (previous) previous.next = next;
    else this.first = next;
    if (next) next.previous = previous;
    else this.last = previous;
  }
}
