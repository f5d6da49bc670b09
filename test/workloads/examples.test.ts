import { expect, test } from 'vitest';
import { asPlainText } from '../../src/cli/chart-colours.js';
import { POLICIES } from '../../src/sched/policies.js';
import { parseSpec } from '../../src/sched/settings/spec.js';
import { ALL, choosePolicies } from '../../src/workloads/choose-policies.js';
import { exampleTable, exampleWorkloads } from '../../src/workloads/named-table.js';
import { allSettingNotes } from '../../src/workloads/report/setting-notes.js';
import { textReport } from '../../src/workloads/report/text.js';
import { runTable } from '../../src/workloads/run.js';

const HAVE_DEADLINES = ['dhall', 'pathfinder', 'periodic'];
const NEED_THREE_QUEUES = ['mixed', 'pathfinder'];

test.each(exampleWorkloads())('the example %s runs under every policy, and its reports fit 80 columns', (name) => {
  const table = exampleTable(name);
  const run = (choice) => runTable(table, { ...choice, setup: table.suggested?.setup });
  const underAll = choosePolicies(table, [ALL], POLICIES, () => {}).map(run);
  expect(underAll).toHaveLength(
    16 + (HAVE_DEADLINES.includes(name) ? 2 : 0) - Number(NEED_THREE_QUEUES.includes(name)),
  );
  for (const runs of [[run({ text: 'rr', spec: parseSpec('rr') })], underAll]) {
    const rows = [...textReport(runs, 80, asPlainText), ...allSettingNotes(runs, run)].join('\n').split('\n');
    expect(rows.filter((row) => row.length > 80)).toEqual([]);
  }
});
