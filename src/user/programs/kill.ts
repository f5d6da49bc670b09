import { P_SIGCONT, P_SIGSTOP, P_SIGTERM } from '../../abi/constants.js';
import { P_EINVAL } from '../../abi/errors.js';
import { type Command, misuse } from '../command.js';
import { fail, s_kill } from '../lib/calls.js';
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
  main([, ...words]) {
    const flag = words[0]?.startsWith('-') ? words.shift() : undefined;
    const signal = flag === undefined ? P_SIGTERM : SIGNALS.get(flag.toLowerCase().replace(/^-(sig)?/, ''));
    if (signal === undefined) return misuse(kill, `unknown signal ${flag}`);
    if (words.length === 0) return misuse(kill);
    return forEachName('kill', words, (word) => {
      const pid = parseWhole(word);
      return pid === undefined ? fail(P_EINVAL, 'not a PID') : s_kill(pid, signal);
    });
  },
};
