// Generates random numbers from a seed, so that a run can be repeated.
/** The numbers lie in [0, 1). Recorded lessons depend on the exact sequence, so it must never change. */
export function seededRandom(seed: number): () => number {
  let state = seed;
  return () => {
    // A Weyl sequence, scrambled by the 32-bit finaliser of MurmurHash3.
    state = (state + 0x9e3779b9) | 0;
    let bits = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  };
}
