// Makes a read-only array that stores no items. Each item is computed when it is read.

export function lazyList<Item>(length: number, itemAt: (index: number) => Item): readonly Item[] {
  const isIndex = (key: string | symbol): boolean =>
    typeof key === 'string' && /^\d+$/.test(key) && Number(key) < length;
  return new Proxy<Item[]>([], {
    get(array, key) {
      if (key === 'length') return length;
      return isIndex(key) ? itemAt(Number(key)) : Reflect.get(array, key);
    },
    has: (array, key) => isIndex(key) || key in array,
    ownKeys: () => [...Array.from({ length }, (_, index) => String(index)), 'length'],
    getOwnPropertyDescriptor: (array, key) =>
      isIndex(key)
        ? { value: itemAt(Number(key)), enumerable: true, configurable: true }
        : Reflect.getOwnPropertyDescriptor(array, key),
  });
}
