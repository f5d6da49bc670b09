// The `pennos-tui` command runs the machine in a full-screen dashboard.
import { basename } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { Option } from 'commander';
import { messageOf } from '../abi/system-error.js';
import { FullScreenTerminal } from '../host/console/full-screen-terminal.js';
import { type ReportProgress, withProgress } from '../host/console/progress.js';
import { onTermination } from '../host/exit.js';
import { prefixErrors } from '../host/host-error.js';
import { openLog } from '../host/input/log-files.js';
import { timeLimit } from '../host/modules/time-limit.js';
import { saveAsNew, saveOutput } from '../host/output/guard.js';
import { LogFile } from '../host/output/log-file.js';
import { EXPORT } from '../host/output/output-kinds.js';
import { Recorder } from '../host/output/recorder.js';
import { nodeTimers } from '../host/timers.js';
import { LAYOUT_NAMES } from '../lessons/lesson.js';
import type { UnclearTable } from '../scenarios/editor-options.js';
import { logScenario } from '../scenarios/log-scenario.js';
import { menuEntries } from '../scenarios/menu.js';
import { asOneNotice } from '../scenarios/plan.js';
import { UsageError } from '../scenarios/request.js';
import { SETUP_KEYS } from '../sched/settings/setup.js';
import { DEFAULT_TICK_MS, type MenuEntry, type Scenario, STEP_SIZES } from '../tui/dashboard/scenario.js';
import { detectLook } from '../tui/draw/detect-look.js';
import { THEME_NAMES } from '../tui/draw/theme.js';
import { defineCommand, runCommand, warn } from './command.js';
import { checkTerminal, type Options, prepare } from './dashboard-setup.js';
import { checkUsage, formatOf } from './dashboard-usage.js';
import { listLessons, printLesson } from './list-lessons.js';
import { addSetupOptions, untilOption } from './setup-options.js';
import {
  columnsOption,
  deadlinesOption,
  fileName,
  loadOption,
  policyOption,
  repeatable,
  tickOption,
  wholeNumberParser,
} from './shared-options.js';

/** The code that links share with flags knows no command, so its complaints are reported as wrong usage here. */
const reportingUsage = (imagePath: string | undefined, options: Options): Promise<void> =>
  pennosTui(imagePath, options).catch((error: unknown) => {
    if (error instanceof UsageError) command.error(`error: ${error.message}`);
    throw error;
  });

async function pennosTui(imagePath: string | undefined, options: Options): Promise<void> {
  if (options.lessons) return listLessons();
  if (options.printLesson !== undefined) return printLesson(options.printLesson);
  checkUsage(imagePath, options);
  const { play, run, web } = options;
  if (web !== undefined) return (await import('./write-page.js')).writePage(web, imagePath, options);
  if (play !== undefined) {
    const scenario = withProgress((report) => loadLog(play, run, report));
    checkTerminal();
    onTermination(() => {}, 'SIGINT');
    return show(scenario, options, () => undefined);
  }
  const planned = await prepare(imagePath, options);
  const { scenario, unclearTable } = planned;
  const { session } = scenario;
  const notices = [...planned.notices];
  if (options.export !== undefined) {
    for (const notice of notices) warn(command.name(), notice);
    return exportTo(options.export, scenario, options);
  }
  const { log: logPath, record } = options;
  const log = logPath === undefined ? undefined : prefixErrors(logPath, () => new LogFile(logPath));
  const recorder = record === undefined ? undefined : new Recorder(record, session);
  if (recorder?.backup) notices.push(`The earlier ${record} is now ${recorder.backup}.`);
  if (log?.notice) notices.push(log.notice);
  if (log) session.bus.subscribe(log.listen);
  const problems = new Set<string>();
  session.bus.subscribe((event) => event.type === 'disk-failed' && problems.add(`${imagePath}: ${event.message}`));

  /** Writes out the log and the recording. Returns a failure only the first time that it is seen. */
  const save = (isLast: boolean): string | undefined => {
    log?.flush();
    recorder?.save(isLast);
    const newFailure = [log?.failure, recorder?.failure].find((failure) => failure && !problems.has(failure));
    if (newFailure) problems.add(newFailure);
    return newFailure;
  };
  const shutDown = (): void => {
    session.shutdown();
    save(true);
  };
  onTermination(shutDown, 'SIGINT');
  process.on('exit', () => save(true));

  await show({ ...scenario, notice: asOneNotice(notices) }, options, () => save(false), unclearTable);
  shutDown();
  if (problems.size > 0) throw new Error([...problems].join('\n'));
}

function loadLog(path: string, run: number | undefined, report: ReportProgress | undefined): Scenario {
  let label = 'Reading the log';
  const log = openLog(path, (done) => report?.(label, done));
  label = 'Checking the log';
  return prefixErrors(path, () => logScenario(basename(path), log, run, '--run N picks another'));
}

async function show(
  scenario: Scenario,
  { theme, ascii, tickMs, step, mouse }: Options,
  afterFrame: () => string | undefined,
  unclearTable?: UnclearTable,
): Promise<void> {
  // By default the heap grows to four times the live data before it is collected. The history makes that too much.
  setFlagsFromString('--heap-growing-percent=200');
  // Loading Ink takes most of the start-up time, and --help does not need it.
  const { runDashboard } = await import('../tui/run.js');
  const modules = { policies: scenario.session.options.policies, timeLimit };
  const menu = (): MenuEntry[] => menuEntries(modules);
  const { editorOptions } = await import('../scenarios/editor-options.js');
  const { saveTable, tableExists } = await import('../host/output/save-table.js');
  const editor = editorOptions({ exists: tableExists, save: saveTable }, modules, unclearTable);
  await runDashboard(
    { ...scenario, look: detectLook(process.env, theme, ascii), menu, editor, tickMs, step, timers: nodeTimers },
    { terminal: new FullScreenTerminal({ mouse: mouse === true }), afterFrame, savePicture },
  );
}

async function exportTo(path: string, scenario: Scenario, { theme, ascii = false, tickMs }: Options): Promise<void> {
  const { exportScenario } = await import('../tui/export/export.js');
  const format = formatOf(path) ?? 'html';
  prefixErrors(path, () => {
    const text = withProgress((report) =>
      exportScenario(scenario, format, { theme, ascii, colours: 256 }, tickMs, report),
    );
    saveOutput(path, EXPORT, text);
  });
}

function savePicture(svg: string): string {
  try {
    return `Saved as ${prefixErrors('pennos-screen.svg', () => saveAsNew('pennos-screen', svg, '.svg'))}.`;
  } catch (error) {
    return `Not saved: ${messageOf(error)}.`;
  }
}

const CONFLICTS_WITH_PLAY = [
  ...'lesson workload policy load record log create scratch layout export'.split(' '),
  ...SETUP_KEYS,
];

const command = defineCommand(
  'pennos-tui',
  'PennOS in a dashboard: shell, processes, scheduler and FAT, tick by tick.',
  [
    'pennos-tui                            the demo disk; Ctrl-F opens the course',
    'pennos-tui --lesson shares            PgDn plays the next beat',
    'pennos-tui --workload convoy --policy fcfs --versus srtf',
    'pennos-tui --web pennos.html          the same dashboard, for a browser',
  ],
)
  .argument('[IMAGE]', 'a PennFAT image; without one, a demo disk in memory', fileName)
  .optionsGroup('What to show:')
  .addOption(new Option('--lesson <NAME|FILE>', 'play a lesson').argParser(fileName).conflicts('workload'))
  .option('--lessons', 'list the built-in lessons')
  .option('--print-lesson <NAME>', 'print a built-in lesson as a file to edit')
  .option('--workload <FILE>', 'play a table of jobs, or an example such as convoy', fileName)
  .addOption(columnsOption())
  .addOption(deadlinesOption())
  .addOption(untilOption())
  .addOption(policyOption())
  .addOption(
    new Option('--versus <RIVAL>', 'race a rival: srtf, cpus=2; up to three').argParser(repeatable).conflicts('log'),
  )
  .addOption(loadOption())
  .addOption(
    new Option('--play <LOG>', 'play the log of your own PennOS').argParser(fileName).conflicts(CONFLICTS_WITH_PLAY),
  )
  .option('--run <N>', 'which run of that log', wholeNumberParser(1, 1e9))
  .optionsGroup('Files:')
  .addOption(new Option('--create', 'format IMAGE if it is missing').conflicts(['scratch', 'lesson']))
  .option('--scratch', 'never change IMAGE; allows what-if')
  .option('--log <FILE>', 'write the log', fileName)
  .addOption(new Option('--record <FILE>', 'save this run as a lesson').argParser(fileName))
  .addOption(
    new Option('--export <FILE>', 'save a lesson or workload: .html, .cast or .svg')
      .argParser(fileName)
      .conflicts(['log', 'create']),
  )
  .option('--web <FILE>', 'save the live dashboard as one page for a browser', fileName)
  .optionsGroup('The screen:')
  .option('--paused', 'pause at the first prompt')
  .addOption(tickOption().default(DEFAULT_TICK_MS))
  .addOption(new Option('--step <SIZE>', 'how far PgDn goes').choices(STEP_SIZES).conflicts('export'))
  .addOption(new Option('--layout <NAME>', 'what gets the room').choices(LAYOUT_NAMES))
  .addOption(new Option('--theme <NAME>', 'colours').choices(THEME_NAMES).default(THEME_NAMES[0]))
  .option('--ascii', 'draw with ASCII only')
  .option('--mouse', 'click and scroll; the terminal can then not select text')
  .action(reportingUsage);

await runCommand(addSetupOptions(command));
