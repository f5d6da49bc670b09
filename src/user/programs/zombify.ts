// The `zombify` program never waits for its child, which therefore stays a zombie.
import type { Command } from '../command.js';
import { s_exit } from '../lib/calls.js';
import { s_spawn } from '../lib/spawn.js';
import { u_perror } from '../lib/stdio.js';
import { spin } from './busy.js';

export const zombify: Command = {
  name: 'zombify',
  usage: '',
  summary: 'spawn a child that exits, and never wait for it',
  *main() {
    return (yield* s_spawn(() => s_exit(), ['zombie_child'])) < 0 ? yield* u_perror('zombify') : yield* spin();
  },
};
