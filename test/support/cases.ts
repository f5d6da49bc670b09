// To stay quick, `npm test` gives most property tests an eighth of their random cases. With ALL_CASES=1 they get all.
const SHARE = process.env.ALL_CASES ? 1 : 1 / 8;

export const cases = (all: number) => Math.ceil(all * SHARE);
