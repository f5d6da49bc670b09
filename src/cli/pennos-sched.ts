// pennos-sched: runs a workload on the real kernel under one policy or several, and reports.
import { type Command, Option } from 'commander';
import { print } from '../host/console/print.js';
import { checkOutput, saveOutput } from '../host/guard.js';
import { about } from '../host/host-error.js';
import { loadModules } from '../host/modules/load-modules.js';
import { timeLimit } from '../host/modules/time-limit.js';
import { CHART } from '../host/output-kinds.js';
import { exampleWorkloads, loadTable } from '../host/table-files.js';
import { OverrunWatchdog } from '../machine/watchdog.js';
import { DEFAULT_POLICY } from '../sched/spec.js';
import { THEMES } from '../tui/draw/theme.js';
import type { Choice } from '../workloads/choose-policies.js';
import { ALL, choosePolicies } from '../workloads/choose-policies.js';
import { conventionNotes } from '../workloads/conventions.js';
import { csvReport } from '../workloads/report/csv.js';
import { jsonReport } from '../workloads/report/json.js';
import { svgChart } from '../workloads/report/svg.js';
import { textReport } from '../workloads/report/text.js';
import type { Run } from '../workloads/run.js';
import { runTable } from '../workloads/run.js';
import type { GivenColumns } from '../workloads/tables/understand.js';
import {
  checkedSpec,
  columnsOption,
  defineCommand,
  fileName,
  loadOption,
  policyNames,
  runCommand,
  warn,
} from './command.js';
import type { SetupOptions } from './setup-options.js';
import { addSetupOptions, checkedSetup, untilOption } from './setup-options.js';

const NAME = 'pennos-sched';

interface Options extends SetupOptions {
  readonly until?: number;
  readonly policy?: string[];
  readonly load?: string[];
  readonly columns?: GivenColumns;
  readonly json?: boolean;
  readonly csv?: boolean;
  readonly svg?: string;
}

async function pennosSched(path: string, options: Options, command: Command): Promise<void> {
  const { json, csv, svg } = options;
  const { policies } = await loadModules(options.load);
  const check = (text: string): Choice => ({ text, spec: checkedSpec(command, text, policies) });
  const given = options.policy?.map((text) => (/^all$/i.test(text) ? ALL : check(text)));
  const flags = checkedSetup(command, options, true);
  const table = await loadTable(path, options.columns);
  const wanted = given ?? (table.suggested?.policy ? [check(table.suggested.policy)] : undefined);
  const conditions = { setup: { ...table.suggested?.setup, ...flags }, until: options.until };
  for (const warning of table.warnings) warn(NAME, warning);
  if (svg !== undefined) about(svg, () => checkOutput(svg, CHART, { 'the workload': path }));
  const run = (choice: Choice): Run =>
    about(table.name, () => runTable(table, { ...choice, ...conditions }, new OverrunWatchdog(timeLimit)));
  const runs = about(table.name, () => choosePolicies(table, wanted, policies, (note) => warn(NAME, note))).map(run);
  if (svg !== undefined) about(svg, () => saveOutput(svg, CHART, svgChart(runs)));
  if (json) print(jsonReport(runs));
  else if (csv) print(csvReport(runs));
  else {
    const { stdout } = process;
    const palette = stdout.isTTY && stdout.hasColors(256) ? THEMES.dark.series.map(([colour]) => colour) : undefined;
    const notes = runs.flatMap((each) => conventionNotes(each, run));
    print([...textReport(runs, stdout.columns || 80, palette), ...new Set(notes)].map((line) => `${line}\n`));
  }
}

await runCommand(
  addSetupOptions(
    defineCommand(NAME, 'Runs a table of jobs as real processes, and prints its Gantt chart and times.', [
      'pennos-sched convoy --policy fcfs',
      'pennos-sched jobs.csv --policy rr:quantum=1 --policy rr:quantum=4',
      'pennos-sched jobs.xlsx --policy all --svg slide.svg',
      'pbpaste | pennos-sched - --columns name,priority,burst',
    ])
      .argument('<WORKLOAD>', `a table of jobs, - for standard input, or an example: ${exampleWorkloads().join(', ')}`)
      .addOption(columnsOption())
      .addOption(untilOption())
      .option(
        '--policy <SPEC|all>',
        `may be repeated; ${policyNames()} (default: ${DEFAULT_POLICY})`,
        (spec: string, earlier: string[] = []) => [...earlier, spec],
      )
      .addOption(loadOption())
      .addOption(new Option('--json', 'print JSON').conflicts('csv'))
      .option('--csv', 'print CSV, a row for each policy and job')
      .option('--svg <FILE>', 'also save the Gantt chart', fileName)
      .action(pennosSched),
  ),
);
