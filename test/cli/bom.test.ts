import { Command } from 'commander';
import { expect, test } from 'vitest';
import { bomOption } from '../../src/cli/bom-option.js';
import { parseSpec } from '../../src/sched/settings/spec.js';
import { csvReport } from '../../src/workloads/report/csv.js';
import { runTable } from '../../src/workloads/run.js';
import { tableInText } from '../../src/workloads/tables/read.js';

test('CSV starts with a byte-order mark only if one is asked for', () => {
  const runs = [runTable(tableInText('name,burst\nZoë,2', 1), { text: 'fcfs', spec: parseSpec('fcfs') })];
  const plain = [...csvReport(runs)].join('');
  expect(plain).toMatch(/^policy,name,.*\nfcfs,Zoë,/);
  expect([...csvReport(runs, true)].join('')).toBe(`\ufeff${plain}`);
});

test('--bom asks for CSV by itself', () => {
  const command = new Command().option('--csv').addOption(bomOption());
  expect(command.parse(['--bom'], { from: 'user' }).opts()).toEqual({ bom: true, csv: true });
});
