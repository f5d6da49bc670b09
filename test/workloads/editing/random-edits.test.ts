import { expect, test } from 'vitest';
import { seededRandom } from '../../../src/sched/rules/random.js';
import { STARTER_DRAFT } from '../../../src/workloads/editing/draft.js';
import { solve } from '../../../src/workloads/editing/solve.js';
import { contendersOf } from '../../../src/workloads/problem.js';
import { runTable } from '../../../src/workloads/run.js';
import { readSavedSettings, readTable, savedText } from '../../../src/workloads/saved-table.js';
import { finish } from '../../../src/workloads/simulate.js';
import { cases } from '../../support/cases.js';
import { edited, figuresOf } from '../../support/random-edits.js';

const SEEDS = cases(6);
const EDITS = 40;

test('after any edits, the figures are those of the saved table', () => {
  let compared = 0;
  for (let seed = 1; seed <= SEEDS; seed++) {
    const random = seededRandom(seed);
    let [draft, lastGood] = [STARTER_DRAFT, STARTER_DRAFT];
    for (let count = 0; count < EDITS; count++) {
      draft = edited(draft, random);
      const result = finish(solve(draft));
      if ('cause' in result) {
        expect(result.cause).not.toMatch(/--[a-z]|line \d/);
        if (result.place && 'row' in result.place) expect(result.place.column in draft.columns).toBe(true);
        // Most faults are undone, as a user would undo them.
        if (random() < 0.7) draft = lastGood;
        continue;
      }
      const text = savedText(result.problem);
      const saved = { table: readTable(text), ...readSavedSettings(text) };
      const runs = contendersOf(saved).map((each) => runTable(saved.table, { ...each, until: saved.until }));
      expect(result.runs.map(figuresOf), text).toEqual(runs.map(figuresOf));
      lastGood = draft;
      compared++;
    }
  }
  expect(compared).toBeGreaterThan((SEEDS * EDITS) / 2);
});
