// The shell's main loops. The login shell reads lines from the terminal, and a child shell reads them from a script.
import { F_READ, STDIN_FILENO, STDOUT_FILENO } from '../../abi/constants.js';
import { MAX_LINE_BYTES } from '../../abi/limits.js';
import type { Call, Main, Program } from '../../abi/syscalls.js';
import { concatBytes, decodeLoosely } from '../../abi/text.js';
import type { Command } from '../command.js';
import { s_close, s_fstat, s_getpid, s_open, s_write } from '../lib/calls.js';
import { decodeSavedText } from '../lib/saved-text.js';
import { FAILURE, printError, printLines, readEach, u_perror } from '../lib/stdio.js';
import { BUILTINS } from './builtins.js';
import type { Shell } from './context.js';
import { execute } from './execute.js';
import { describeJob, JobTable } from './jobs.js';
import { type Pipeline, parseLine } from './parser.js';
import { ShellSyntaxError } from './tokens.js';

const PROMPT = '$ ';
const NEWLINE = 10;
const MAX_SCRIPT_BYTES = 1 << 20;

export function createLoginShell(programs: readonly Command[]): Main {
  return function* loginShell(): Program {
    const shell = newShell({ programs, loginGroup: yield* s_getpid(), scripts: [], isInRoot: true });
    const terminal = yield* s_fstat(STDIN_FILENO);
    for (;;) {
      const changedJobs = yield* shell.jobs.reap();
      if (changedJobs.length > 0) yield* printLines('shell', changedJobs.map(describeJob));
      if (terminal !== -1 && terminal.interactive) yield* s_write(STDOUT_FILENO, PROMPT);
      const line = yield* readLine();
      if (line === undefined) return 0;
      // A file with the old Mac line ends arrives as one line.
      for (const part of line.split('\r')) yield* runLine(shell, part, 'shell');
    }
  };
}

function newShell(start: Pick<Shell, 'programs' | 'loginGroup' | 'scripts' | 'isInRoot'>): Shell {
  return {
    ...start,
    builtins: BUILTINS,
    jobs: new JobTable(),
    scriptProgram(path, absolutePath) {
      const { programs, scripts, isInRoot } = this;
      const child = { programs, loginGroup: undefined, scripts: [...scripts, absolutePath], isInRoot };
      return () => runScript(newShell(child), path);
    },
  };
}

function* runScript(shell: Shell, name: string): Call<number> {
  const fd = yield* s_open(name, F_READ);
  const chunks: Uint8Array[] = [];
  let size = 0;
  const keep = (bytes: Uint8Array): boolean => {
    chunks.push(bytes);
    size += bytes.length;
    return size <= MAX_SCRIPT_BYTES;
  };
  if (fd < 0 || (yield* readEach(fd, keep)) < 0) return yield* u_perror(name);
  yield* s_close(fd);
  if (size > MAX_SCRIPT_BYTES) return yield* printError(`${name}: too large for a script (over 1 MiB)`);
  const script = decodeSavedText(concatBytes(chunks));
  if (!script) return yield* printError(`${name}: cannot execute a binary file`);
  if (script.warning) yield* printError(`${name}: warning: ${script.warning}`);
  for (const [index, line] of script.text.split('\n').entries()) {
    yield* shell.jobs.reap();
    if (!(yield* runLine(shell, line, `${name}: line ${index + 1}`))) return FAILURE;
  }
  return 0;
}

/** Returns false after a syntax error, in which case nothing has run. */
function* runLine(shell: Shell, line: string, where: string): Call<boolean> {
  let pipelines: Pipeline[];
  try {
    pipelines = parseLine(line);
  } catch (error) {
    if (!(error instanceof ShellSyntaxError)) throw error;
    yield* printError(`${where}: syntax error: ${error.message}`);
    return false;
  }
  for (const pipeline of pipelines) if (yield* execute(shell, pipeline)) break;
  return true;
}

/** Returns undefined at the end of input. A line that is too long is cut, but stays long enough to be refused. */
function* readLine(): Call<string | undefined> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  yield* readEach(STDIN_FILENO, (bytes) => {
    if (size <= 2 * MAX_LINE_BYTES) chunks.push(bytes);
    size += bytes.length;
    return bytes.at(-1) !== NEWLINE;
  });
  return size === 0 ? undefined : decodeLoosely(concatBytes(chunks)).replace(/^\ufeff|\r?\n$/g, '');
}
