// Builds a session from pennos-tui's arguments. Every mistake in them is found before the dashboard takes the screen.
import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import type { Command } from 'commander';
import { messageOf } from '../abi/system-error.js';
import { encode } from '../abi/text.js';
import { type BlockDevice, memoryDevice } from '../fat/block-device.js';
import { prefixErrors } from '../host/host-error.js';
import { hostFiles } from '../host/host-files.js';
import { isUsersFile, openDisk, readTextFile } from '../host/input/input-files.js';
import { loadTable } from '../host/input/table-files.js';
import { loadModules } from '../host/modules/load-modules.js';
import { timeLimit } from '../host/modules/time-limit.js';
import { checkOutput, formatImage } from '../host/output/guard.js';
import { EXPORT, LOG, RECORDING } from '../host/output/output-kinds.js';
import { BUILT_IN_LESSONS } from '../lessons/built-in/index.js';
import { type LayoutName, type Lesson, NO_HOST_FILES } from '../lessons/lesson.js';
import { parseLesson } from '../lessons/parse.js';
import { demoImage } from '../machine/demo-disk.js';
import { noHostFiles } from '../machine/no-host-files.js';
import { Session } from '../machine/session.js';
import type { UnclearTable } from '../scenarios/editor-options.js';
import { checkProblem } from '../scenarios/problem-sessions.js';
import type { Surroundings } from '../scenarios/surroundings.js';
import type { PolicyType } from '../sched/policy.js';
import type { Setup } from '../sched/settings/setup.js';
import { DEFAULT_POLICY } from '../sched/settings/spec.js';
import type { StepSize } from '../tui/dashboard/scenario.js';
import type { ThemeName } from '../tui/draw/theme.js';
import { adviceFor, type PolicyChoice } from '../workloads/choose-policies.js';
import type { NamedTable } from '../workloads/named-table.js';
import { type Contender, contendersOf, overruled, type Problem } from '../workloads/problem.js';
import { shortenedNote } from '../workloads/report/verdict.js';
import { ColumnsError } from '../workloads/tables/columns-error.js';
import { assumptionsUnder, type ReadOptions } from '../workloads/tables/table.js';
import { isShortened, whyUnsuitable } from '../workloads/workload.js';
import { HOW_TO_LIST } from './list-lessons.js';
import { checkedSetup, type SetupOptions } from './setup-options.js';
import { checkedSpec } from './shared-options.js';

export interface Options extends SetupOptions, ReadOptions {
  readonly create?: boolean;
  readonly scratch?: boolean;
  readonly log?: string;
  readonly tickMs: number;
  readonly paused?: boolean;
  readonly step?: StepSize;
  readonly policy?: string;
  readonly versus?: string[];
  readonly export?: string;
  readonly play?: string;
  readonly run?: number;
  readonly load?: string[];
  readonly workload?: string;
  readonly until?: number;
  readonly lesson?: string;
  readonly lessons?: boolean;
  readonly printLesson?: string;
  readonly record?: string;
  readonly theme: ThemeName;
  readonly ascii?: boolean;
  readonly layout?: LayoutName;
}

interface Prepared {
  readonly session: Session;
  readonly rivals?: Session[];
  readonly problem?: Problem;
  readonly unclearTable: UnclearTable | undefined;
  readonly lesson: Lesson | undefined;
  readonly paused: boolean;
  readonly diskLabel: string;
  readonly notices: string[];
}

export async function prepare(imagePath: string | undefined, options: Options, command: Command): Promise<Prepared> {
  const modules = await loadModules(options.load);
  const loadedLesson = options.lesson === undefined ? undefined : loadLesson(options.lesson, modules.policies);
  const loaded = await loadWorkload(options, modules.policies);
  const table = loaded instanceof ColumnsError ? undefined : loaded;
  const flags = checkedSetup(command, options, loaded !== undefined);
  if (loadedLesson && Object.keys(flags).length > 0)
    command.error('error: a lesson names its own CPUs, costs and locks; leave out those flags');
  const policyText = loadedLesson?.lesson.policy ?? options.policy ?? table?.suggested?.policy ?? DEFAULT_POLICY;
  const spec = checkedSpec(command, policyText, modules.policies, !loaded);
  const chosen = table && chooseProblem(table, { text: policyText, spec }, flags, options, command, modules.policies);
  const makeSessions =
    chosen && prefixErrors(table.name, () => checkProblem(chosen.problem, { ...modules, timeLimit }));
  const inputs = { 'the mounted image': imagePath, 'the lesson': options.lesson, 'the workload': options.workload };
  const { log, record, export: exported } = options;
  if (log !== undefined) prefixErrors(log, () => checkOutput(log, LOG, { ...inputs, 'the recording': record }));
  if (record !== undefined) prefixErrors(record, () => checkOutput(record, RECORDING, inputs));
  if (exported !== undefined) prefixErrors(exported, () => checkOutput(exported, EXPORT, inputs));
  else checkTerminal();

  const scratch = imagePath === undefined || options.scratch === true || (loadedLesson ?? exported) !== undefined;
  const surroundings: Surroundings = {
    device: openDevice(imagePath, scratch, options.create === true),
    scratch,
    ...modules,
    startTime: loadedLesson?.lesson.startTime ?? Math.floor(Date.now() / 1000),
    host: loadedLesson || options.record !== undefined ? noHostFiles(NO_HOST_FILES) : hostFiles(imagePath),
    timeLimit,
  };
  const unclearTable = loaded instanceof ColumnsError ? unclear(loaded, options, policyText, flags) : undefined;
  // The flags beside an unclear table go to the editor, since they may count in the table's units.
  const settings = unclearTable
    ? { policy: DEFAULT_POLICY }
    : { policy: spec.text, setup: loadedLesson?.lesson.setup ?? flags };
  const sessions = makeSessions?.(surroundings) ?? { session: new Session({ ...surroundings, ...settings }) };
  const { workload } = sessions.session.options;
  const diskName = scratch ? 'scratch disk' : basename(imagePath ?? '');
  return {
    ...sessions,
    unclearTable,
    lesson: loadedLesson && { ...loadedLesson.lesson, layout: options.layout ?? loadedLesson.lesson.layout },
    paused: options.paused === true || workload !== undefined,
    diskLabel: options.record === undefined ? diskName : `recording, ${diskName}`,
    notices: [
      ...(loadedLesson?.warnings ?? []),
      ...(table?.warnings ?? []),
      ...(workload?.until && chosen?.problem.until === undefined && isShortened(workload)
        ? [shortenedNote(workload.until / workload.conventions.ticksAUnit)]
        : []),
      ...(chosen?.notices ?? []),
    ],
  };
}

/** A table whose columns are not understood is refused only if the editor cannot ask about them. */
async function loadWorkload(
  options: Options,
  policies: readonly PolicyType[],
): Promise<NamedTable | ColumnsError | undefined> {
  if (options.workload === undefined) return undefined;
  try {
    return await loadTable(options.workload, { ...options, policies });
  } catch (error) {
    const writesFile = (options.export ?? options.log ?? options.record) !== undefined;
    const canAsk = !writesFile && process.stdin.isTTY && process.stdout.isTTY;
    if (canAsk && error instanceof Error && error.cause instanceof ColumnsError) return error.cause;
    throw error;
  }
}

const unclear = (error: ColumnsError, options: Options, policy: string, setup: Partial<Setup>): UnclearTable => ({
  name: basename(options.workload ?? ''),
  error,
  settings: { policy, setup, rivals: options.versus ?? [], until: options.until },
});

/** Takes each setting from its flag or, failing that, from the table. The notices say what was assumed or changed. */
function chooseProblem(
  table: NamedTable,
  wanted: PolicyChoice,
  flags: Partial<Setup>,
  options: Options,
  command: Command,
  policies: readonly PolicyType[],
): { problem: Problem; notices: string[] } {
  const suggested: Partial<Problem> = table.suggested ?? {};
  const objection = whyUnsuitable(table, wanted.spec);
  if (objection && options.policy) throw new Error(`${options.workload}: ${objection}; ${adviceFor(wanted.spec)}`);
  const dropsRivals = options.log !== undefined && (suggested.rivals ?? []).length > 0;
  const problem = {
    table,
    policy: objection ? 'priority' : wanted.text,
    rivals: options.versus ?? (dropsRivals ? [] : (suggested.rivals ?? [])),
    setup: overruled(suggested.setup ?? {}, flags),
    until: options.until ?? suggested.until,
  };
  const specs = checkedContenders(command, problem, policies).map(({ spec }) => spec);
  const rivalsObjection = specs
    .slice(1)
    .map((spec) => whyUnsuitable(table, spec))
    .find(Boolean);
  if (rivalsObjection) throw new Error(`${options.workload}: ${rivalsObjection}; try --versus priority`);
  const notices = [
    ...(objection ? [`Running under priority, because ${objection.replace(/^line \d+: /, '')}.`] : []),
    ...(dropsRivals ? ["The table's rivals are left out, because a log is of one run."] : []),
    ...assumptionsUnder(table, specs).map(({ text }) => text),
  ];
  return { problem, notices };
}

/** Reads the rivals, or exits for wrong usage. */
function checkedContenders(command: Command, problem: Problem, policies: readonly PolicyType[]): Contender[] {
  try {
    return contendersOf(problem, policies);
  } catch (error) {
    return command.error(`error: ${messageOf(error)}`);
  }
}

export function checkTerminal(): void {
  if (!process.stdin.isTTY || !process.stdout.isTTY)
    throw new Error('the dashboard needs a terminal; for pipes and scripts, use pennos IMAGE');
  if (process.env.TERM === 'dumb')
    throw new Error('TERM is dumb, and the dashboard must move the cursor; use another terminal, or pennos IMAGE');
}

/** Reads the file of that name or, if there is none, the built-in lesson. */
export function loadLesson(name: string, policies?: readonly PolicyType[]): { lesson: Lesson; warnings: string[] } {
  const builtIn = isUsersFile(name) ? undefined : BUILT_IN_LESSONS.get(name);
  if (builtIn === undefined && !existsSync(name)) throw new Error(`${name}: no such lesson or file; ${HOW_TO_LIST}`);
  const read = (): Uint8Array => (builtIn === undefined ? readTextFile(name) : encode(builtIn));
  const { lesson, warnings } = prefixErrors(name, () => parseLesson(read(), basename(name), policies));
  return { lesson, warnings: warnings.map((warning) => `${name}: warning: ${warning}`) };
}

function openDevice(path: string | undefined, scratch: boolean, create: boolean): BlockDevice {
  if (path === undefined) return memoryDevice(demoImage());
  if (create && !existsSync(path)) prefixErrors(path, () => formatImage(path, 2, 0));
  const howToMake = existsSync(path) ? 'name an image, or a new file with --create' : '--create makes it';
  return openDisk(path, scratch ? 'read' : 'write', howToMake);
}
