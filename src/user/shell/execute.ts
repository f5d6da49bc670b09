// Runs one pipeline: opens its files and pipes, spawns its stages as a job, and waits unless it is in the background.
import { F_APPEND, F_READ, F_WRITE, STDERR_FILENO, STDIN_FILENO, STDOUT_FILENO } from '../../abi/constants.js';
import { P_ENOMEM } from '../../abi/errors.js';
import type { PlannedSpawn } from '../../abi/process-attributes.js';
import type { Call } from '../../abi/syscalls.js';
import { P_ERRNO, s_close, s_name_job, s_open, s_pipe, s_spawn_with } from '../lib/calls.js';
import { includesFile } from '../lib/paths.js';
import { INPUT_IS_OUTPUT } from '../lib/spawn.js';
import { printError, printLines, u_perror } from '../lib/stdio.js';
import type { Shell } from './context.js';
import { awaitForeground } from './foreground.js';
import type { Pipeline, Stage } from './parser.js';
import { type Resolved, resolve } from './resolve.js';

/** A stage's input and output. The shell closes its own copies once the stage has them. */
interface Streams {
  input: number;
  output: number;
}

/** When the process table is full the shell runs these itself, because the user needs them to make room. */
const RUN_IN_SHELL_WHEN_FULL = ['kill', 'ps'];

/** Returns whether Ctrl-C ended the job. */
export function* execute(shell: Shell, pipeline: Pipeline): Call<boolean> {
  const { stages, background, text } = pipeline;
  // Every name is checked first, so that a typo truncates no file.
  const commands: (Resolved | undefined)[] = [];
  for (const { argv } of stages) {
    const command = argv.length > 0 ? yield* resolve(shell, argv) : undefined;
    if (argv.length > 0 && !command) return false;
    commands.push(command);
  }

  const pids: number[] = [];
  let nextInput = STDIN_FILENO;
  for (const [index, stage] of stages.entries()) {
    const pipe = index < stages.length - 1 ? yield* s_pipe() : ([STDIN_FILENO, STDOUT_FILENO] as const);
    const streams = { input: nextInput, output: pipe === -1 ? STDOUT_FILENO : pipe[1] };
    const command = commands[index];
    if (pipe === -1) yield* u_perror('shell: pipe');
    else if ((yield* redirect(stage, streams)) && command)
      pids.push(...(yield* startStage(shell, pipeline, command, streams, pids[0])));
    for (const fd of [streams.input, streams.output]) yield* closeUnlessStandard(fd);
    if (pipe === -1) break;
    nextInput = pipe[0];
  }

  const [leader] = pids;
  if (leader === undefined) return false;
  const job = shell.jobs.add(leader, pids, text);
  if (shell.loginGroup !== undefined) {
    yield* s_name_job(leader, job.number, text);
    if (background) yield* printLines('shell', [`[${job.number}] ${pids.at(-1)}`]);
  }
  return !background && (yield* awaitForeground(shell, job));
}

/** Returns a list of the one PID that was spawned, or an empty list if no process was. */
function* startStage(
  shell: Shell,
  { stages, background }: Pipeline,
  command: Resolved,
  streams: Streams,
  leader: number | undefined,
): Call<number[]> {
  const { main, argv, priority, length, plan, builtin } = command;
  const alone = stages.length === 1 && !background;
  if (builtin && alone) {
    yield* builtin.run(shell, argv.slice(1), streams.output);
    return [];
  }
  const jobControl =
    shell.loginGroup === undefined ? {} : { group: leader ?? 0, foreground: !background && leader === undefined };
  const descriptors = [streams.input, streams.output, STDERR_FILENO];
  const options: PlannedSpawn = { priority, length, plan, descriptors, ...jobControl };
  const pid = yield* s_spawn_with(main, argv, options);
  if (pid > 0) return [pid];
  const canRunInShell = alone && streams.output === STDOUT_FILENO && RUN_IN_SHELL_WHEN_FULL.includes(argv[0] ?? '');
  if (canRunInShell && (yield* P_ERRNO()) === P_ENOMEM) yield* main(argv);
  else yield* u_perror(argv[0]);
  return [];
}

/** Opens the stage's files from left to right, as bash does. If one fails, prints an error and returns false. */
function* redirect({ redirections }: Stage, streams: Streams): Call<boolean> {
  const inputs = redirections.filter(({ operator }) => operator === '<').map(({ file }) => file);
  for (const { operator, file } of redirections) {
    if (operator === '>>' && (yield* includesFile(inputs, file))) {
      yield* printError(`shell: ${file}: ${INPUT_IS_OUTPUT}`);
      return false;
    }
  }
  for (const { operator, file } of redirections) {
    const side = operator === '<' ? 'input' : 'output';
    yield* closeUnlessStandard(streams[side]);
    streams[side] = yield* s_open(file, { '<': F_READ, '>': F_WRITE }[operator] ?? F_APPEND);
    if (streams[side] < 0) {
      yield* u_perror(`shell: ${file}`);
      return false;
    }
  }
  return true;
}

function* closeUnlessStandard(fd: number): Call<void> {
  if (fd > STDERR_FILENO) yield* s_close(fd);
}
