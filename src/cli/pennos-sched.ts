// The `pennos-sched` command runs a table of jobs on the kernel, under one policy or several, and prints a report.
import { type Command, Option } from 'commander';
import { print } from '../host/console/print.js';
import { prefixErrors } from '../host/host-error.js';
import { loadTable } from '../host/input/table-files.js';
import { DEFAULT_POLICY } from '../sched/settings/spec.js';
import { checkHyperperiod } from '../workloads/analysis/long-hyperperiod.js';
import { ALL, choosePolicies, type PolicyChoice } from '../workloads/choose-policies.js';
import { exampleText, exampleWorkloads, type NamedTable } from '../workloads/named-table.js';
import type { PlannedRun } from '../workloads/plan-runs.js';
import { overruled } from '../workloads/problem.js';
import { allSettingNotes } from '../workloads/report/setting-notes.js';
import { shortenedNotes } from '../workloads/report/verdict.js';
import { type Run, runTable } from '../workloads/run.js';
import { tableInText } from '../workloads/tables/read.js';
import { assumptionsUnder, type ReadOptions } from '../workloads/tables/table.js';
import { bomOption } from './bom-option.js';
import { defineCommand, runCommand, warn } from './command.js';
import { addPracticeOptions, JOBS_IN_AN_EXERCISE, type PracticeOptions } from './practice-options.js';
import { printLines, printReport, type ReportOptions } from './sched-report.js';
import { type Request, type RequestOptions, readRequest } from './sched-request.js';
import { addSetupOptions, asUsage, untilOption } from './setup-options.js';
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
const PRACTICE_FLAGS = ['random', 'explain', 'check'] as const;

interface Options extends RequestOptions, PracticeOptions, ReadOptions, ReportOptions {
  readonly until?: number;
  readonly alone?: boolean;
  readonly printTable?: boolean;
}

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
  const practiceFlag = PRACTICE_FLAGS.find((flag) => options[flag] !== undefined);
  const request = await readRequest(command, options, practiceFlag && `--${practiceFlag}`);
  const { watchdog } = request;
  const onlyOne = <Choice extends object>(choices: readonly (Choice | string)[] = []): Choice =>
    choices.length === 1 && typeof choices[0] === 'object'
      ? choices[0]
      : command.error('error: --random, --explain and --check need exactly one --policy');

  let exerciseText = '';
  if (random !== undefined) {
    const { exercise } = await import('./sched-extras.js');
    const conditions = { ...onlyOne(request.wanted), setup: onlyOne(request.setups).setup };
    exerciseText = exercise(random, options.jobs ?? JOBS_IN_AN_EXERCISE.usual, conditions, watchdog());
    if (!(json || csv || svg || explain) && answer === undefined) return print([exerciseText]);
  }
  const table: NamedTable =
    path === undefined
      ? { ...tableInText(exerciseText, 1), assumptions: [], name: `exercise ${random}` }
      : await loadTable(path, { ...options, policies: request.policies });
  for (const warning of table.warnings) warn(NAME, warning);
  const saveChart = svg === undefined ? undefined : (await import('./sched-extras.js')).chartSaver(svg, path);

  // A table's own rivals are left out when the flags ask for one run, or for a comparison of their own.
  const namesSeveral = (options.policy?.length ?? 0) > 1 || request.wanted?.includes(ALL);
  const rivals =
    options.versus ?? (options.alone || practiceFlag || namesSeveral ? [] : (table.suggested?.rivals ?? []));
  const until = options.until ?? table.suggested?.until;
  const plan = (await plannedRuns(command, table, request, rivals)).map((each) => ({ ...each, until }));
  // The text report already says whether high or low priority numbers win, so that warning is not repeated.
  const hasTextReport = !json && !csv && answer === undefined;
  const specs = plan.map(({ spec }) => spec);
  for (const { about, text } of assumptionsUnder(table, specs))
    if (about !== 'priority' || !hasTextReport) warn(NAME, text);
  if (until === undefined)
    for (const setup of new Set(plan.map((each) => each.setup)))
      prefixErrors(table.name, () => checkHyperperiod(table, specs, { setup }));

  if (answer !== undefined) {
    const { printMarking } = await import('./sched-extras.js');
    if (!options.policy && !table.suggested?.policy)
      warn(NAME, `no --policy was given, so this is marked under ${onlyOne(plan).text}`);
    return printMarking(command, answer, table, onlyOne(plan), watchdog());
  }
  if (explain) {
    const { workedSolution } = await import('./sched-extras.js');
    printLines(prefixErrors(table.name, () => workedSolution(table, onlyOne(plan), watchdog)));
  }
  const run = (planned: PolicyChoice): Run => prefixErrors(table.name, () => runTable(table, planned, watchdog()));
  const runs = plan.map(run);
  saveChart?.(runs);
  if (!hasTextReport) for (const note of shortenedNotes(runs)) warn(NAME, note);
  const rerun = (choice: PolicyChoice, earlier: Run): Run => run({ ...plan[runs.indexOf(earlier)], ...choice });
  await printReport(runs, options, () => allSettingNotes(runs, rerun));
}

/** The table's own policy and machine are used wherever the flags say nothing. */
async function plannedRuns(
  command: Command,
  table: NamedTable,
  { policies, wanted, setups: flags }: Request,
  rivals: readonly string[],
): Promise<PlannedRun[]> {
  const { policy: text, setup: saved } = table.suggested ?? {};
  const named = wanted ?? (text ? [{ text, spec: checkedSpec(command, text, policies) }] : undefined);
  const choices = prefixErrors(table.name, () => choosePolicies(table, named, policies, (note) => warn(NAME, note)));
  const setups = flags.map((each) => ({ ...each, setup: overruled(saved ?? {}, each.setup) }));
  const [only] = setups;
  if (only && !only.point && rivals.length === 0) return choices.map((choice) => ({ ...choice, setup: only.setup }));
  const { planRuns } = await import('./sched-extras.js');
  return asUsage(command, () => planRuns(table, { choices, setups, rivals }, policies));
}

const command = defineCommand(NAME, 'Runs a table of jobs as real processes, and prints its Gantt chart and times.', [
  'pennos-sched convoy --policy fcfs',
  'pennos-sched jobs.xlsx --policy all --svg slide.svg',
  'pennos-sched convoy --policy rr:quantum=1..7',
  'pbpaste | pennos-sched - --columns name,priority,burst',
  'pennos-sched --random 7 --policy srtf --explain',
])
  .argument('[WORKLOAD]', `a table of jobs, - for standard input, or an example: ${exampleWorkloads().join(', ')}`)
  .optionsGroup('The problem:')
  .option('--policy <SPEC|all>', `may be repeated; ${policyNames()} (default: ${DEFAULT_POLICY})`, repeatable)
  .option('--versus <RIVAL>', 'also run another policy or machine, such as cpus=2', repeatable)
  .addOption(new Option('--alone', 'leave out the rivals that a saved table names').conflicts('versus'))
  .addOption(columnsOption())
  .addOption(deadlinesOption())
  .addOption(untilOption())
  .addOption(loadOption())
  .optionsGroup('The report:')
  .addOption(new Option('--json', 'print JSON').conflicts('csv'))
  .option('--csv', 'print CSV, a row for each policy and job')
  .addOption(bomOption())
  .option('--svg <FILE>', 'also save the Gantt chart, or the plot of a range', fileName)
  .addOption(new Option('--print-table', 'print an example as a file to edit').conflicts(NOT_WITH_PRINT_TABLE))
  .action(pennosSched);

await runCommand(addSetupOptions(addPracticeOptions(command)));
