// A queue from which anyone can leave. It is no Map, because V8 chains a Map's outworn tables together:
// moving a key to the back on every line of a log would fill the old heap with them.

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

  firstExcept(key: Key): { readonly key: Key; readonly value: Value } | undefined {
    return this.first?.key === key ? this.first.next : this.first;
  }

  /** At the back, even if it was in the line already. */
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

  private detach({ previous, next }: Link<Key, Value>): void {
    if (previous) previous.next = next;
    else this.first = next;
    if (next) next.previous = previous;
    else this.last = previous;
  }
}
