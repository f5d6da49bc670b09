// Chooses the single character that stands for each job in an answer such as AAAABBB.

const LETTERS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789';

/** The names' own first or last characters if those tell them apart, and else A, B, C in the table's order. */
export function lettersFor(names: readonly string[]): string[] {
  const own = [0, -1].map((at) => names.map((name) => name.at(at) ?? ''));
  const distinct = own.find((set) => new Set(set).size === names.length && set.every((one) => LETTERS.includes(one)));
  return distinct ?? [...LETTERS.slice(0, names.length)];
}
