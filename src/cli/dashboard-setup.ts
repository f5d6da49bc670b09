// Opens the files that pennos-tui's arguments name. Every mistake is found before the dashboard takes the screen.
import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import { encode } from '../abi/text.js';
import { type BlockDevice, memoryDevice } from '../fat/block-device.js';
import { prefixErrors } from '../host/host-error.js';
import { hostFiles } from '../host/host-files.js';
import { isUsersFile, openDisk, readTextFile } from '../host/input/input-files.js';
import { loadTable } from '../host/input/table-files.js';
import { loadModules } from '../host/modules/load-modules.js';
import { timeLimit } from '../host/modules/time-limit.js';
import { checkOutput, type FilesInUse, formatImage } from '../host/output/guard.js';
import { EXPORT, LOG, RECORDING } from '../host/output/output-kinds.js';
import { BUILT_IN_LESSONS } from '../lessons/built-in/index.js';
import { type Lesson, NO_HOST_FILES } from '../lessons/lesson.js';
import { parseLesson } from '../lessons/parse.js';
import { demoImage } from '../machine/demo-disk.js';
import { noHostFiles } from '../machine/no-host-files.js';
import { type Content, type Planned, planScenario, tableOrUnclear } from '../scenarios/plan.js';
import type { Request } from '../scenarios/request.js';
import { SCRATCH_DISK, type Surroundings } from '../scenarios/surroundings.js';
import type { PolicyType } from '../sched/policy.js';
import type { StepSize } from '../tui/dashboard/scenario.js';
import type { ThemeName } from '../tui/draw/theme.js';
import { HOW_TO_LIST } from './list-lessons.js';

export interface Options extends Request {
  readonly create?: boolean;
  readonly scratch?: boolean;
  readonly tickMs: number;
  readonly step?: StepSize;
  readonly export?: string;
  readonly web?: string;
  readonly play?: string;
  readonly run?: number;
  readonly load?: string[];
  readonly lessons?: boolean;
  readonly printLesson?: string;
  readonly record?: string;
  readonly theme: ThemeName;
  readonly ascii?: boolean;
  readonly mouse?: boolean;
}

export async function prepare(imagePath: string | undefined, options: Options): Promise<Planned> {
  const modules = { ...(await loadModules(options.load)), timeLimit };
  const plan = planScenario(options, await loadContent(options, modules.policies), modules);
  const inputs = inputsOf(imagePath, options);
  const { log, record, export: exported } = options;
  if (log !== undefined) prefixErrors(log, () => checkOutput(log, LOG, { ...inputs, 'the recording': record }));
  if (record !== undefined) prefixErrors(record, () => checkOutput(record, RECORDING, inputs));
  if (exported !== undefined) prefixErrors(exported, () => checkOutput(exported, EXPORT, inputs));
  else checkTerminal();

  const scratch = imagePath === undefined || options.scratch === true || (options.lesson ?? exported) !== undefined;
  const surroundings: Surroundings = {
    ...modules,
    device: openDevice(imagePath, scratch, options.create === true),
    scratch,
    startTime: Math.floor(Date.now() / 1000),
    host: record === undefined ? hostFiles(imagePath) : noHostFiles(NO_HOST_FILES),
  };
  const diskName = scratch ? SCRATCH_DISK : basename(imagePath ?? '');
  return plan(surroundings, record === undefined ? diskName : `recording, ${diskName}`);
}

/** The files that no output may replace. */
export const inputsOf = (imagePath: string | undefined, { lesson, workload }: Options): FilesInUse => ({
  'the mounted image': imagePath,
  'the lesson': lesson,
  'the workload': workload,
});

/** A table whose columns are not understood is refused only if the editor cannot ask about them. */
export async function loadContent(options: Options, policies?: readonly PolicyType[]): Promise<Content> {
  const { lesson, workload } = options;
  if (lesson !== undefined) return { lesson: loadLesson(lesson, policies) };
  if (workload === undefined) return {};
  const writesFile = (options.export ?? options.web ?? options.log ?? options.record) !== undefined;
  const canAsk = !writesFile && process.stdin.isTTY && process.stdout.isTTY;
  const reading = loadTable(workload, { ...options, policies });
  return { table: await (canAsk ? tableOrUnclear(basename(workload), reading) : reading) };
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
