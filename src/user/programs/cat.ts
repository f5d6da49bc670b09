// The `cat` program copies files, or its input, to its output or into a file.
import { F_APPEND, F_READ, F_WRITE, STDIN_FILENO, STDOUT_FILENO } from '../../abi/constants.js';
import { PERMISSION } from '../../abi/files.js';
import type { Call, DescriptorStat } from '../../abi/syscalls.js';
import { type Command, usageError } from '../command.js';
import { s_close, s_fstat, s_open, s_write } from '../lib/calls.js';
import { catOne, readAllInput } from '../lib/copy.js';
import { isDirectory, isSameFile } from '../lib/paths.js';
import { checkFit, checkSpace, examineTarget, type Target } from '../lib/space.js';
import { INPUT_IS_OUTPUT } from '../lib/spawn.js';
import { printError, u_perror } from '../lib/stdio.js';

export const cat: Command = {
  name: 'cat',
  usage: '[FILE…] [-w OUT | -a OUT]',
  summary: 'print files or the input; -w writes to OUT instead, -a appends',
  *main([, ...words]) {
    const at = words.findIndex((word) => word === '-w' || word === '-a');
    if (at < 0) return yield* copyAll(words, STDOUT_FILENO, 'write error');
    const target = words[at + 1];
    if (target === undefined) return yield* usageError(cat, `${words[at]} needs a file`);
    const names = words.toSpliced(at, 2);
    const appending = words[at] === '-a';
    return yield* names.length > 0 ? copyAllInto(names, target, appending) : copyInputInto(target, appending);
  },
};

function* copyAll(names: readonly string[], output: number, outputName: string, input?: DescriptorStat): Call<number> {
  let code = 0;
  for (const name of names.length > 0 ? names : [undefined]) {
    const failedSide = yield* catOne(name, output, input);
    if (failedSide === 'destination') return yield* u_perror(`cat: ${outputName}`);
    if (failedSide) code = yield* u_perror(`cat: ${name ?? 'input'}`);
  }
  return code;
}

/** The target is not touched until every source is known to be readable and to fit. */
function* copyAllInto(names: readonly string[], target: string, appending: boolean): Call<number> {
  let bytes = 0;
  for (const name of names) {
    const fd = yield* s_open(name, F_READ);
    const stat = fd < 0 ? -1 : yield* s_fstat(fd);
    if (stat === -1) return yield* u_perror(`cat: ${name}`);
    yield* s_close(fd);
    if (yield* isSameFile(name, target)) return yield* printError(`cat: ${name}: ${INPUT_IS_OUTPUT}`);
    bytes += stat.size;
  }
  const output = (yield* checkSpace(target, bytes, appending)) < 0 ? -1 : yield* openTarget(target, appending);
  return output < 0 ? yield* u_perror(`cat: ${target}`) : yield* copyAll(names, output, target);
}

/** Copies standard input into a file. An extra system call here would shift the ticks of saved lessons. */
function* copyInputInto(name: string, appending: boolean): Call<number> {
  const input = yield* s_fstat(STDIN_FILENO);
  if (input === -1) return yield* u_perror('cat: input');
  const target = yield* examineTarget(name, appending);
  if (target === -1) return yield* u_perror(`cat: ${name}`);
  if (input.kind === 'file' && input.slot === target.old?.slot)
    return yield* printError(`cat: ${name}: ${INPUT_IS_OUTPUT}`);
  const isStream = input.kind === 'pipe' || (input.kind === 'terminal' && !input.interactive);
  if (isStream && hasContentAtRisk(target)) return yield* bufferInputInto(name, target);
  const fits = (yield* checkFit(target, Math.max(0, input.size - input.offset))) === 0;
  const output = fits ? yield* openTarget(name, appending) : -1;
  return output < 0 ? yield* u_perror(`cat: ${name}`) : yield* copyAll([], output, name, input);
}

/** Whether a failed copy could destroy content. A file that cannot be opened for writing is not at risk. */
function hasContentAtRisk({ old }: Target): boolean {
  return !!old && old.size > 0 && !isDirectory(old) && (old.permissions & PERMISSION.write) !== 0;
}

/** Reads all the input before writing, because a pipe has no size to check and may be fed from the target itself. */
function* bufferInputInto(name: string, target: Target): Call<number> {
  const bytes = yield* readAllInput(target);
  if (typeof bytes === 'string') return yield* u_perror(`cat: ${bytes === 'source' ? 'input' : name}`);
  // Another process may have used the space while the input was read.
  const fits = (yield* checkSpace(name, bytes.length, target.appending)) === 0;
  const output = fits ? yield* openTarget(name, target.appending) : -1;
  return output < 0 || (yield* s_write(output, bytes)) < 0 ? yield* u_perror(`cat: ${name}`) : 0;
}

const openTarget = (name: string, appending: boolean): Call<number> => s_open(name, appending ? F_APPEND : F_WRITE);
