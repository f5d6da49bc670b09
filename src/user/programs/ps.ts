import type { ProcessState } from '../../abi/syscalls.js';
import { printable } from '../../abi/text.js';
import type { Command } from '../command.js';
import { s_get_all_process } from '../lib/calls.js';
import { printLines } from '../lib/stdio.js';

const LETTERS: Readonly<Record<ProcessState, string>> = {
  ready: 'R',
  running: 'R',
  blocked: 'B',
  stopped: 'S',
  zombie: 'Z',
};

const row = (
  pid: number | string,
  ppid: number | string,
  priority: number | string,
  stat: string,
  name: string,
): string =>
  `${String(pid).padStart(4)} ${String(ppid).padStart(4)} ${String(priority).padStart(3)} ${stat.padEnd(4)} ${printable(name)}`;

export const ps: Command = {
  name: 'ps',
  usage: '',
  summary: 'list processes: R ready or running, B blocked, S stopped, Z zombie',
  *main() {
    const processes = yield* s_get_all_process();
    const rows = processes.map(({ pid, ppid, priority, state, name }) =>
      row(pid, ppid, priority, LETTERS[state], name),
    );
    return yield* printLines('ps', [row('PID', 'PPID', 'PRI', 'STAT', 'CMD'), ...rows]);
  },
};
