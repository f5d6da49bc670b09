// Finds what a command's name refers to: a program, a built-in command or a script on the disk.
import { STDOUT_FILENO } from '../../abi/constants.js';
import type { Argv, Call, Main } from '../../abi/syscalls.js';
import type { Launch } from '../command.js';
import { s_get_all_process } from '../lib/calls.js';
import { printError } from '../lib/stdio.js';
import { signalAll } from '../programs/kill.js';
import type { Builtin, Shell } from './context.js';
import { findScript, hasOwnScript } from './scripts.js';

export interface Resolved extends Launch {
  readonly argv: Argv;
  readonly main: Main;
  readonly priority?: number;
  /** Set if the command can run inside the shell. */
  readonly builtin?: Builtin;
}

/** If the command cannot run, prints the reason and returns undefined. */
export function* resolve(shell: Shell, words: Argv, priority?: number): Call<Resolved | undefined> {
  const [name = '', first = ''] = words;
  if (name === 'nice' && words.length > 2 && /^[012]$/.test(first))
    return yield* resolve(shell, words.slice(2), Number(first));
  const argv = name === 'kill' || name === 'nice_pid' ? yield* expandJobs(shell, words) : words;
  if (!argv) return undefined;

  // The search is from the end, so that a program from --load wins over one of PennOS's own.
  const named =
    shell.programs.findLast((each) => each.name === name) ?? shell.builtins.find((each) => each.name === name);
  const scriptOverrides = named?.canBeOverridden && (yield* hasOwnScript(shell, name));
  const command = scriptOverrides ? undefined : named;
  const builtin = command && 'run' in command ? command : undefined;
  if (builtin) {
    // In a pipeline or in the background, a built-in runs as a process of its own, without job control.
    const main: Main = () => builtin.run({ ...shell, loginGroup: undefined }, argv.slice(1), STDOUT_FILENO);
    return { argv, priority, builtin, main };
  }
  if (name === 'kill' && shell.loginGroup !== undefined) return { argv, priority, main: killWithJobs(shell, words) };
  if (command && 'main' in command) return { argv, priority, main: command.main, ...command.launch?.(argv) };
  const main = yield* findScript(shell, name);
  return main && { argv, priority, main };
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
    } else if (word.startsWith('%')) yield* printError(`${words[0]}: ${word}: no such job`);
    else expanded.push(word);
  }
  const nothingLeft = expanded.slice(1).every((word) => word.startsWith('-'));
  return nothingLeft ? undefined : expanded;
}
