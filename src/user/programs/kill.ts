// The `kill` program sends a signal to processes or to whole jobs.
import { P_SIGCONT, P_SIGSTOP, P_SIGTERM } from '../../abi/constants.js';
import { P_EINVAL } from '../../abi/errors.js';
import type { Argv, Call } from '../../abi/syscalls.js';
import { type Command, usageError } from '../command.js';
import { fail, s_kill, s_killpg } from '../lib/calls.js';
import { forEachName, parseWhole } from '../lib/stdio.js';

const SIGNALS = new Map([
  ['term', P_SIGTERM],
  ['kill', P_SIGTERM],
  ['9', P_SIGTERM],
  ['15', P_SIGTERM],
  ['stop', P_SIGSTOP],
  ['cont', P_SIGCONT],
]);

export const kill: Command = {
  name: 'kill',
  usage: '[-term|-stop|-cont] PID|%JOB…',
  summary: 'terminate, stop or continue processes',
  main: (argv) => signalAll(argv, new Map()),
};

/** `groups` maps each %JOB to its process group. A group is signalled in one call, so no new child can escape. */
export function signalAll([, ...words]: Argv, groups: ReadonlyMap<string, number>): Call<number> {
  const flag = words[0]?.startsWith('-') ? words.shift() : undefined;
  const signal = flag === undefined ? P_SIGTERM : SIGNALS.get(flag.toLowerCase().replace(/^-(sig)?/, ''));
  if (signal === undefined) return usageError(kill, `unknown signal ${flag}`);
  if (words.length === 0) return usageError(kill);
  return forEachName('kill', words, (word) => {
    const group = groups.get(word);
    if (group !== undefined) return s_killpg(group, signal);
    const pid = parseWhole(word);
    return pid === undefined ? fail(P_EINVAL, 'not a PID') : s_kill(pid, signal);
  });
}
