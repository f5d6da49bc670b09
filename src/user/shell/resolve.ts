// From the words of a command to the thing that will run.
import { STDOUT_FILENO } from '../../abi/constants.js';
import { P_ENAMETOOLONG, P_ENOENT } from '../../abi/errors.js';
import type { Argv, Call, Main } from '../../abi/syscalls.js';
import type { Launch } from '../command.js';
import { P_ERRNO, s_check_executable, s_get_all_process } from '../lib/calls.js';
import { complain, u_perror } from '../lib/stdio.js';
import { signalAll } from '../programs/kill.js';
import type { Builtin, Shell } from './context.js';

export interface Resolved extends Launch {
  readonly argv: Argv;
  readonly main: Main;
  readonly priority?: number;

  /** Set if it can run inside the shell. */
  readonly builtin?: Builtin;
}

/** Says why, and returns nothing, if the command cannot run. */
export function* resolve(shell: Shell, words: Argv, priority?: number): Call<Resolved | undefined> {
  const [name = '', first = ''] = words;
  if (name === 'nice' && words.length > 2 && /^[012]$/.test(first))
    return yield* resolve(shell, words.slice(2), Number(first));
  const argv = name === 'kill' || name === 'nice_pid' ? yield* expandJobs(shell, words) : words;
  if (!argv) return undefined;

  // Loaded programs come last in the list.
  const named =
    shell.programs.findLast((each) => each.name === name) ?? shell.builtins.find((each) => each.name === name);
  const givesWay = named?.yieldsName && !shell.scripts.includes(name) && (yield* s_check_executable(name)) === 0;
  const command = givesWay ? undefined : named;
  const builtin = command && 'run' in command ? command : undefined;
  if (builtin) {
    // In a pipeline or the background it gets a process of its own, which is not the login shell.
    const main: Main = () => builtin.run({ ...shell, loginGroup: undefined }, argv.slice(1), STDOUT_FILENO);
    return { argv, priority, builtin, main };
  }
  if (name === 'kill' && shell.loginGroup !== undefined) return { argv, priority, main: killWithJobs(shell, words) };
  if (command && 'main' in command) return { argv, priority, main: command.main, ...command.launch?.(argv) };
  const script = name.replace(/^\.\//, '');
  return (yield* isRunnable(shell, script, name)) ? { argv, priority, main: shell.scriptProgram(script) } : undefined;
}

function killWithJobs({ jobs }: Shell, words: Argv): Main {
  const groups = new Map<string, number>();
  const known = words.filter((word) => {
    const job = word.startsWith('%') ? jobs.find(word) : undefined;
    if (job) groups.set(word, job.group);
    return job || !word.startsWith('%');
  });
  return () => signalAll(known, groups);
}

function* isRunnable(shell: Shell, script: string, typed: string): Call<boolean> {
  // The shell has no conditionals, so a script that calls itself could never stop.
  if (shell.scripts.includes(script)) yield* complain(`${typed}: script calls itself; endless recursion is refused`);
  else if ((yield* s_check_executable(script)) === 0) return true;
  else if ([P_ENOENT, P_ENAMETOOLONG].includes(yield* P_ERRNO())) yield* complain(`${typed}: command not found`);
  else yield* u_perror(typed);
  return false;
}

/** Replaces each %JOB with the PIDs of that job, children included. */
function* expandJobs({ jobs, loginGroup }: Shell, words: Argv): Call<Argv | undefined> {
  if (!words.some((word) => word.startsWith('%'))) return words;
  const processes = yield* s_get_all_process();
  const expanded: string[] = [];
  for (const word of words) {
    const job = word.startsWith('%') ? jobs.find(word) : undefined;
    if (job) {
      const members = processes.filter(
        ({ pid, group }) => job.pids.has(pid) || (loginGroup !== undefined && group === job.group),
      );
      expanded.push(...members.map(({ pid }) => String(pid)));
    } else if (word.startsWith('%')) yield* complain(`${words[0]}: ${word}: no such job`);
    else expanded.push(word);
  }
  const nothingLeft = expanded.slice(1).every((word) => word.startsWith('-'));
  return nothingLeft ? undefined : expanded;
}
