import { F_APPEND, F_READ, F_WRITE, STDOUT_FILENO } from '../../abi/constants.js';
import type { Call } from '../../abi/syscalls.js';
import { type Command, misuse } from '../command.js';
import { s_close, s_fstat, s_open } from '../lib/calls.js';
import { catOne, checkSpace } from '../lib/copy.js';
import { INPUT_IS_OUTPUT } from '../lib/spawn.js';
import { complain, u_perror } from '../lib/stdio.js';

export const cat: Command = {
  name: 'cat',
  usage: '[FILE…] [-w OUT | -a OUT]',
  summary: 'print files or the input; -w writes to OUT instead, -a appends',
  *main([, ...words]) {
    const at = words.findIndex((word) => word === '-w' || word === '-a');
    if (at < 0) return yield* copyAll(words, STDOUT_FILENO, 'write error');
    const target = words[at + 1];
    if (target === undefined) return yield* misuse(cat, `${words[at]} needs a file`);
    return yield* copyAllInto(words.toSpliced(at, 2), target, words[at] === '-a');
  },
};

function* copyAll(names: readonly string[], output: number, outputName: string): Call<number> {
  let code = 0;
  for (const name of names.length > 0 ? names : [undefined]) {
    const fault = yield* catOne(name, output);
    if (fault === 'destination') return yield* u_perror(`cat: ${outputName}`);
    if (fault) code = yield* u_perror(`cat: ${name ?? 'input'}`);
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
    if (name === target) return yield* complain(`cat: ${name}: ${INPUT_IS_OUTPUT}`);
    bytes += stat.size;
  }
  const fits = (yield* checkSpace(target, bytes, appending)) === 0;
  const output = fits ? yield* s_open(target, appending ? F_APPEND : F_WRITE) : -1;
  return output < 0 ? yield* u_perror(`cat: ${target}`) : yield* copyAll(names, output, target);
}
