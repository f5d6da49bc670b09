// The `busy` program uses the CPU until it is killed.
import type { Call } from '../../abi/syscalls.js';
import type { Command } from '../command.js';
import { s_compute } from '../lib/calls.js';

export const spin = (): Call<void> => s_compute(Infinity);

export const busy: Command = { name: 'busy', usage: '', summary: 'compute for ever', main: spin };
