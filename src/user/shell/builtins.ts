// The shell's built-in commands, which run inside the shell and not as processes of their own.
import { type CommandDoc, manualLines, synopsis, usageError } from '../command.js';
import { lastError, s_exit, s_get_policy, s_nice, s_set_policy, s_shutdown } from '../lib/calls.js';
import { parseWhole, printError, printLines, u_perror } from '../lib/stdio.js';
import { cd } from './cd-builtin.js';
import type { Builtin, Shell } from './context.js';
import { bg, fg, jobs } from './job-builtins.js';
import { locks } from './locks-builtin.js';

/** `resolve` handles a correct `nice` before it spawns the command, so this built-in only reports mistakes. */
const nice: Builtin = {
  name: 'nice',
  usage: 'PRI COMMAND…',
  summary: 'run a command at priority 0, 1 or 2',
  run: (_, words) =>
    usageError(nice, words.length > 1 ? `invalid priority '${words[0]}' (it is 0, 1 or 2)` : undefined),
};

const nicePid: Builtin = {
  name: 'nice_pid',
  usage: 'PRI PID',
  summary: 'change the priority of a process',
  *run(_, words) {
    const [priority, pid] = words.map(parseWhole);
    if (priority === undefined || pid === undefined || words.length > 2) return yield* usageError(nicePid);
    return (yield* s_nice(pid, priority)) < 0 ? yield* u_perror(`nice_pid: ${pid}`) : 0;
  },
};

const sched: Builtin = {
  name: 'sched',
  usage: '[SPEC]',
  summary: 'switch the scheduling policy, or list the policies',
  *run(_, words, output) {
    if (words.length > 0 && (yield* s_set_policy(words.join(' '))) < 0) {
      return yield* printError(`sched: ${(yield* lastError()).detail}`);
    }
    const { current, choices } = yield* s_get_policy();
    const listing = choices.flatMap(({ name, summary, settings }) => [
      `${name.padEnd(9)}${summary}`,
      ...(settings ? [`${''.padEnd(9)}${settings}`] : []),
    ]);
    return yield* printLines('sched', [...(words.length > 0 ? [] : listing), `policy: ${current}`], output);
  },
};

/** Returns every command, except those that a loaded program of the same name has replaced. */
function commandsOf({ programs, builtins }: Shell): CommandDoc[] {
  const all = [...programs, ...builtins];
  return all.filter((one) => !one.canBeOverridden || !all.some((other) => other !== one && other.name === one.name));
}

const man: Builtin = {
  name: 'man',
  usage: '[COMMAND]',
  summary: 'describe a command, or all of them',
  *run(shell, [name], output) {
    const all = commandsOf(shell);
    if (name === undefined) return yield* printLines('man', manualLines(all), output);
    const command = all.find((each) => each.name === name);
    if (!command) return yield* printError(`man: no manual entry for ${name}`);
    return yield* printLines('man', [synopsis(command), `  ${command.summary}`], output);
  },
};

/** The list of commands has to fit the Shell pane of an 80x24 dashboard. */
const HELP_COLUMNS = 34;

const help: Builtin = {
  name: 'help',
  usage: '[COMMAND]',
  summary: 'name every command, or describe one',
  run(shell, words, output) {
    if (words.length > 0) return man.run(shell, words, output);
    const names = commandsOf(shell).map(({ name }) => name);
    const rows: string[] = [];
    for (const word of [...names, '(see man COMMAND)']) {
      const longerRow = `${rows.at(-1)} ${word}`;
      if (rows.length > 0 && longerRow.length <= HELP_COLUMNS) rows[rows.length - 1] = longerRow;
      else rows.push(word);
    }
    return printLines('help', rows, output);
  },
};

const logout: Builtin = { name: 'logout', usage: '', summary: 'shut PennOS down', run: () => s_shutdown() };

const exit: Builtin = {
  name: 'exit',
  usage: '',
  summary: 'end this script; at the prompt, log out',
  run: () => s_exit(),
};

export const BUILTINS: readonly Builtin[] = [cd, nice, nicePid, jobs, fg, bg, sched, locks, man, help, logout, exit];
