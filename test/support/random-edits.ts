// Makes the edits that a user might, right or wrong, to a draft.
import * as edits from '../../src/workloads/editing/edits.js';
import { settingRows } from '../../src/workloads/editing/settings.js';
import { COLUMNS } from '../../src/workloads/tables/table.js';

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

export function edited(draft, random) {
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

export const figuresOf = ({ jobs, averages, cpus, misses, unit, best }) => ({
  jobs,
  averages,
  cpus,
  misses,
  unit,
  best,
});
