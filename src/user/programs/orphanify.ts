// The `orphanify` program exits before its child, which becomes an orphan that init adopts.
import type { Command } from '../command.js';
import { s_spawn } from '../lib/spawn.js';
import { u_perror } from '../lib/stdio.js';
import { spin } from './busy.js';

export const orphanify: Command = {
  name: 'orphanify',
  usage: '',
  summary: 'spawn a child that spins, and exit before it',
  *main() {
    return (yield* s_spawn(spin, ['orphan_child'])) < 0 ? yield* u_perror('orphanify') : 0;
  },
};
