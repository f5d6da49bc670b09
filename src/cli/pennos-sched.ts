// The `pennos-sched` command runs a table of jobs on the kernel, under one policy or several, and prints a report.
import { type Command, Option } from 'commander';
import type { Watchdog } from '../abi/ports.js';
import { print } from '../host/console/print.js';
import { prefixErrors } from '../host/host-error.js';
import { exampleText, exampleWorkloads, loadTable, type NamedTable } from '../host/input/table-files.js';
import { loadModules } from '../host/modules/load-modules.js';
import { timeLimit } from '../host/modules/time-limit.js';
import { checkOutput, saveOutput } from '../host/output/guard.js';
import { CHART } from '../host/output/output-kinds.js';
import { OverrunWatchdog } from '../machine/watchdog.js';
import { DEFAULT_POLICY } from '../sched/settings/spec.js';
import { checkHyperperiod } from '../workloads/analysis/long-hyperperiod.js';
import { ALL, choosePolicies, type PolicyChoice } from '../workloads/choose-policies.js';
import { mark } from '../workloads/marking/check.js';
import { exercise, JOBS_IN_AN_EXERCISE } from '../workloads/practice/exercise.js';
import { workedSolution } from '../workloads/practice/explain.js';
import { csvReport } from '../workloads/report/csv.js';
import { jsonReport } from '../workloads/report/json.js';
import { settingNotes } from '../workloads/report/setting-notes.js';
import { svgChart } from '../workloads/report/svg.js';
import { textReport } from '../workloads/report/text.js';
import { shortenedNotes } from '../workloads/report/verdict.js';
import { type Run, runTable } from '../workloads/run.js';
import { tableInText } from '../workloads/tables/read.js';
import { assumptionsUnder, type ReadOptions } from '../workloads/tables/table.js';
import { bomOption } from './bom-option.js';
import { asPlainText, inColour } from './chart-colours.js';
import { defineCommand, runCommand, warn } from './command.js';
import { addPracticeOptions, type PracticeOptions, printMarking } from './practice.js';
import { addSetupOptions, checkedSetup, type SetupOptions, untilOption } from './setup-options.js';
import {
  checkedSpec,
  columnsOption,
  deadlinesOption,
  fileName,
  loadOption,
  policyNames,
  repeatable,
} from './shared-options.js';

const NAME = 'pennos-sched';
const NOT_WITH_PRINT_TABLE = ['random', 'explain', 'check', 'json', 'csv', 'svg'];

interface Options extends SetupOptions, PracticeOptions, ReadOptions {
  readonly until?: number;
  readonly policy?: string[];
  readonly load?: string[];
  readonly json?: boolean;
  readonly csv?: boolean;
  readonly bom?: boolean;
  readonly svg?: string;
  readonly printTable?: boolean;
}

const asLines = (lines: readonly string[]): string[] => lines.map((line) => `${line}\n`);

async function pennosSched(path: string | undefined, options: Options, command: Command): Promise<void> {
  const { json, csv, svg, random, explain, check: answer } = options;
  if ((path === undefined) === (random === undefined))
    command.error(
      path === undefined
        ? "error: missing required argument 'WORKLOAD'"
        : 'error: --random makes its own table; leave out WORKLOAD',
    );
  if (options.printTable && path !== undefined) return print([exampleText(path)]);
  if (options.jobs && random === undefined) command.error('error: --jobs needs --random');
  const watchdog = (): Watchdog => new OverrunWatchdog(timeLimit);
  const onlyChoice = (choices: readonly (PolicyChoice | typeof ALL)[] = []): PolicyChoice =>
    choices.length === 1 && typeof choices[0] === 'object'
      ? choices[0]
      : command.error('error: --random, --explain and --check need exactly one --policy');
  const { policies } = await loadModules(options.load);
  const check = (text: string): PolicyChoice => ({ text, spec: checkedSpec(command, text, policies) });
  const givenPolicies = options.policy?.map((text) => (/^all$/i.test(text) ? ALL : check(text)));
  const flags = checkedSetup(command, options, true);
  const exerciseText =
    random === undefined
      ? ''
      : exercise(
          random,
          options.jobs ?? JOBS_IN_AN_EXERCISE.usual,
          { ...onlyChoice(givenPolicies), setup: flags },
          watchdog(),
        );
  if (exerciseText && !(json || csv || svg || explain) && answer === undefined) return print([exerciseText]);
  const table: NamedTable =
    path === undefined
      ? { ...tableInText(exerciseText, 1), assumptions: [], name: `exercise ${random}` }
      : await loadTable(path, options);
  const wanted = givenPolicies ?? (table.suggested?.policy ? [check(table.suggested.policy)] : undefined);
  const conditions = { setup: { ...table.suggested?.setup, ...flags }, until: options.until };
  for (const warning of table.warnings) warn(NAME, warning);
  if (svg !== undefined) prefixErrors(svg, () => checkOutput(svg, CHART, { 'the workload': path }));
  const run = (choice: PolicyChoice): Run =>
    prefixErrors(table.name, () => runTable(table, { ...choice, ...conditions }, watchdog()));
  const choices = prefixErrors(table.name, () => choosePolicies(table, wanted, policies, (note) => warn(NAME, note)));
  // The text report already says whether high or low priority numbers win, so that warning is not repeated.
  const hasTextReport = !json && !csv && answer === undefined;
  const specs = choices.map(({ spec }) => spec);
  for (const { about, text } of assumptionsUnder(table, specs))
    if (about !== 'priority' || !hasTextReport) warn(NAME, text);
  if (options.until === undefined) prefixErrors(table.name, () => checkHyperperiod(table, specs, conditions));
  if (answer !== undefined && !wanted)
    warn(NAME, `no --policy was given, so this is marked under ${onlyChoice(choices).text}`);
  if (answer !== undefined)
    return printMarking(command, () => mark(answer, table, { ...onlyChoice(choices), ...conditions }, watchdog()));
  if (explain)
    print(
      asLines(
        prefixErrors(table.name, () => workedSolution(table, { ...onlyChoice(choices), ...conditions }, watchdog)),
      ),
    );
  const runs = choices.map(run);
  if (svg !== undefined) prefixErrors(svg, () => saveOutput(svg, CHART, svgChart(runs)));
  if (!hasTextReport) for (const note of shortenedNotes(runs)) warn(NAME, note);
  if (json) print(jsonReport(runs));
  else if (csv) print(csvReport(runs, options.bom));
  else {
    const { stdout } = process;
    const paint = stdout.isTTY && stdout.hasColors(256) ? inColour : asPlainText;
    const notes = runs.flatMap((each) => settingNotes(each, run));
    print(asLines([...textReport(runs, stdout.columns || 80, paint), ...new Set(notes)]));
  }
}

const command = defineCommand(NAME, 'Runs a table of jobs as real processes, and prints its Gantt chart and times.', [
  'pennos-sched convoy --policy fcfs',
  'pennos-sched jobs.xlsx --policy all --svg slide.svg',
  'pbpaste | pennos-sched - --columns name,priority,burst',
  'pennos-sched --random 7 --policy srtf --explain',
])
  .argument('[WORKLOAD]', `a table of jobs, - for standard input, or an example: ${exampleWorkloads().join(', ')}`)
  .optionsGroup('The problem:')
  .option('--policy <SPEC|all>', `may be repeated; ${policyNames()} (default: ${DEFAULT_POLICY})`, repeatable)
  .addOption(columnsOption())
  .addOption(deadlinesOption())
  .addOption(untilOption())
  .addOption(loadOption())
  .optionsGroup('The report:')
  .addOption(new Option('--json', 'print JSON').conflicts('csv'))
  .option('--csv', 'print CSV, a row for each policy and job')
  .addOption(bomOption())
  .option('--svg <FILE>', 'also save the Gantt chart', fileName)
  .addOption(new Option('--print-table', 'print an example as a file to edit').conflicts(NOT_WITH_PRINT_TABLE))
  .action(pennosSched);

await runCommand(addSetupOptions(addPracticeOptions(command)));
