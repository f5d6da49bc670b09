// pennos-sched: runs a workload on the real kernel under one policy or several, and reports.
import { Option } from 'commander';
import { checkOutput, saveOutput } from '../host/guard.js';
import { about } from '../host/host-error.js';
import { exampleWorkloads, loadWorkload } from '../host/input-files.js';
import { CHART } from '../host/output-kinds.js';
import type { Job } from '../machine/jobs.js';
import { DEFAULT_POLICY, listPolicies } from '../sched/spec.js';
import { THEMES } from '../tui/draw/theme.js';
import { csvReport } from '../workloads/report/csv.js';
import { jsonReport } from '../workloads/report/json.js';
import { svgChart } from '../workloads/report/svg.js';
import { textReport } from '../workloads/report/text.js';
import { objectionTo, runWorkload } from '../workloads/run.js';
import { checkedSpec, defineCommand, fileName, policyNames, runCommand, warn } from './command.js';

const NAME = 'pennos-sched';
const CHUNK_LENGTH = 65_536;

interface Options {
  readonly policy?: string[];
  readonly json?: boolean;
  readonly csv?: boolean;
  readonly svg?: string;
}

function pennosSched(path: string, { policy: wanted = [DEFAULT_POLICY], json, csv, svg }: Options): void {
  const { jobs, warnings } = loadWorkload(path);
  for (const warning of warnings) warn(NAME, warning);
  if (svg !== undefined) about(svg, () => checkOutput(svg, CHART, { 'the workload': path }));
  const policies = new Set(wanted.flatMap((spec) => expand(spec, jobs, path)));
  const runs = [...policies].map((policy) => about(path, () => runWorkload(jobs, policy)));
  if (svg !== undefined) about(svg, () => saveOutput(svg, CHART, svgChart(runs)));
  if (json) print(jsonReport(runs));
  else if (csv) print(csvReport(runs));
  else {
    const { stdout } = process;
    const palette = stdout.isTTY && stdout.hasColors(256) ? THEMES.dark.series.map(([colour]) => colour) : undefined;
    print(textReport(runs, stdout.columns || 80, palette).map((line) => `${line}\n`));
  }
}

/** The policies that a SPEC, or `all`, stands for. */
function expand(spec: string, jobs: readonly Job[], path: string): string[] {
  const names = spec === 'all' ? listPolicies().map(({ name }) => name) : [spec];
  return names.filter((name) => {
    const objection = objectionTo(jobs, name);
    if (objection && spec !== 'all') throw new Error(`${path}: ${objection}; try --policy priority`);
    if (objection) warn(NAME, `${name} is left out: ${objection}`);
    return !objection;
  });
}

function print(pieces: Iterable<string>): void {
  let chunk = '';
  for (const piece of pieces) {
    chunk += piece;
    if (chunk.length < CHUNK_LENGTH) continue;
    process.stdout.write(chunk);
    chunk = '';
  }
  process.stdout.write(chunk);
}

await runCommand(
  defineCommand(NAME, 'Runs a workload as real processes, and prints its Gantt chart and times.', [
    'pennos-sched convoy --policy fcfs',
    'pennos-sched jobs.csv --policy rr:quantum=1 --policy rr:quantum=4',
    'pennos-sched jobs.csv --policy all --svg slide.svg',
  ])
    .argument('<WORKLOAD>', `a CSV file with a burst column, or an example: ${exampleWorkloads().join(', ')}`)
    .option(
      '--policy <SPEC|all>',
      `may be repeated; ${policyNames()} (default: ${DEFAULT_POLICY})`,
      (spec: string, earlier: string[] = []) => [...earlier, /^all$/i.test(spec) ? 'all' : checkedSpec(spec)],
    )
    .addOption(new Option('--json', 'print JSON').conflicts('csv'))
    .option('--csv', 'print CSV, a row for each policy and job')
    .option('--svg <FILE>', 'also save the Gantt chart', fileName)
    .action(pennosSched),
);
