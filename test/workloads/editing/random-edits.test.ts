import { expect, test } from 'vitest';
import { seededRandom } from '../../../src/sched/rules/random.js';
import { STARTER_DRAFT } from '../../../src/workloads/editing/draft.js';
import * as edits from '../../../src/workloads/editing/edits.js';
import { settingRows } from '../../../src/workloads/editing/settings.js';
import { solve } from '../../../src/workloads/editing/solve.js';
import { contendersOf } from '../../../src/workloads/problem.js';
import { runTable } from '../../../src/workloads/run.js';
import { readSavedSettings, readTable, savedText } from '../../../src/workloads/saved-table.js';
import { finish } from '../../../src/workloads/simulate.js';
import { COLUMNS } from '../../../src/workloads/tables/table.js';

const SEEDS = 6;
const EDITS = 40;
const CELLS = [
  '',
  '0',
  '1',
  '2',
  '3',
  '6',
  '12',
  '1.5',
  '-1',
  'x',
  'Total',
  '# a',
  'a,"b',
  'High',
  'Very high',
  '2, 1, 2',
];
const STEPS = ['cpu 1 io 2 cpu 1', 'lock m cpu 2 unlock m', 'down s cpu 1 up s', '4 ms'];
const HEADINGS = [...COLUMNS, '', 'Dauer', 'burst (ms)', 'absolute deadline', 'priority (larger wins)'];
const SETTINGS = [
  '',
  '0',
  '1',
  '2',
  '0.5',
  '20',
  'x',
  'srtf',
  'rr:quantum=3',
  'priority',
  'edf',
  'cpus=2',
  'locks=inherit',
];

function edited(draft, random) {
  const below = (count) => Math.floor(random() * count);
  const pick = (items) => items[below(items.length)];
  const [row, column] = [below(draft.rows.length), below(draft.columns.length)];
  const setting = { setting: pick(settingRows(draft)).key };
  return pick([
    () => edits.withText(draft, { row, column }, pick(CELLS)),
    () => edits.withText(draft, { row, column }, pick([...CELLS, ...STEPS, ...STEPS])),
    () => edits.withText(draft, { row: -1, column }, pick(HEADINGS)),
    () => edits.withText(draft, setting, pick(SETTINGS)),
    () => edits.nudged(draft, { row, column }, pick([1, 1, -1])),
    () => edits.nudged(draft, pick([setting, { setting: 'policy' }, { row: -1, column }]), pick([1, -1])),
    () => pick([edits.withJobAdded, edits.withColumnAdded])(draft),
    () => pick([edits.withJobAdded(draft), edits.withJobRemoved(draft, row), edits.withColumnRemoved(draft, column)]),
  ])();
}

const figuresOf = ({ jobs, averages, cpus, misses, unit, best }) => ({ jobs, averages, cpus, misses, unit, best });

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
