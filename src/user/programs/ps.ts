// The `ps` program lists the processes and their states.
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

interface Row {
  readonly pid: number | string;
  readonly ppid: number | string;
  readonly priority: number | string;
  /** This column is shown only when there are several CPUs. */
  readonly cpu?: number | string | null;
  readonly name: string;
}

function line({ pid, ppid, priority, cpu, name }: Row, stat: string): string {
  const figures = [String(pid).padStart(4), String(ppid).padStart(4), String(priority).padStart(3)];
  const where = cpu === undefined ? [] : [String(cpu ?? '-').padStart(3)];
  return [...figures, ...where, stat.padEnd(4), printable(name)].join(' ');
}

export const ps: Command = {
  name: 'ps',
  usage: '',
  summary: 'list processes: R ready or running, B blocked, S stopped, Z zombie',
  *main() {
    const processes = yield* s_get_all_process();
    const cpu = processes[0]?.cpu === undefined ? undefined : 'CPU';
    const header = line({ pid: 'PID', ppid: 'PPID', priority: 'PRI', cpu, name: 'CMD' }, 'STAT');
    return yield* printLines('ps', [header, ...processes.map((process) => line(process, LETTERS[process.state]))]);
  },
};
