// The slower property tests try few cases, so that `npm test` stays quick. MORE_CASES=4 makes them try four times as many.
const FACTOR = Number(process.env.MORE_CASES ?? 1);

export const cases = (usually: number) => usually * FACTOR;
