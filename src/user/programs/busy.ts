import type { Call } from '../../abi/syscalls.js';
import type { Command } from '../command.js';
import { s_compute } from '../lib/calls.js';

export function* spin(): Call<never> {
  for (;;) yield* s_compute();
}

export const busy: Command = { name: 'busy', usage: '', summary: 'compute for ever', main: spin };
