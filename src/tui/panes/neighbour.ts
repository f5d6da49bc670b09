// Moves a selection through a list of PIDs or of directory slots.

/** Returns the item `by` places from `current`. If `current` has left the list, the next larger item is returned. */
export function neighbour(list: readonly number[], current: number | undefined, by: number): number | undefined {
  const index = current === undefined ? -1 : list.indexOf(current);
  if (index < 0) return list.find((item) => item > (current ?? -1)) ?? list.at(-1);
  return list[index + by] ?? current;
}
