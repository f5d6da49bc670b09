// Turns the programs that users write into shell commands.
import type { Main } from '../abi/syscalls.js';
import type { Command } from '../user/command.js';
import { PROGRAMS } from '../user/programs.js';
import { BUILTINS } from '../user/shell/builtins.js';

const BUILT_IN = [...PROGRAMS, ...BUILTINS];

export const BUILT_IN_NAMES: readonly string[] = BUILT_IN.map(({ name }) => name);

export function toCommands(programs: Readonly<Record<string, Main>>): Command[] {
  return Object.entries(programs).map(([name, main]) => {
    if (BUILT_IN.some((each) => each.name === name && !each.canBeOverridden))
      throw new Error(`'${name}' is already a command; give yours another name`);
    return { name, main, usage: '', summary: 'a loaded program' };
  });
}
