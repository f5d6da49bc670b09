// The `dine` program runs Dijkstra's dining philosophers, with a lock for each fork.
import type { Program } from '../../abi/syscalls.js';
import { type Command, usageError } from '../command.js';
import { s_compute, s_lock, s_unlock } from '../lib/calls.js';
import { runChildren } from '../lib/run-children.js';
import { printLines } from '../lib/stdio.js';

const NAMES = ['Plato', 'Kant', 'Hume', 'Locke', 'Marx'];
const MEALS = 2;

function* philosopher(name: string, first: string, second: string): Program {
  for (let meal = 0; meal < MEALS; meal++) {
    yield* s_compute(); // think
    yield* s_lock(first);
    yield* s_compute(2); // reach across
    yield* s_lock(second);
    yield* printLines(name, [`${name} eats`]);
    yield* s_compute(2);
    yield* s_unlock(second);
    yield* s_unlock(first);
  }
}

export const dine: Command = {
  name: 'dine',
  usage: '[-ordered] [SEATS]',
  summary: 'seat 2 to 5 philosophers, who can deadlock unless they take the lower fork first',
  canBeOverridden: true,
  main([, ...words]) {
    const isOrdered = words.some((word) => /^--?ordered$/.test(word));
    const [count = '5', ...extra] = words.filter((word) => !/^--?ordered$/.test(word));
    if (!/^[2-5]$/.test(count) || extra.length > 0) return usageError(dine, 'there are 2 to 5 seats');
    const children = NAMES.slice(0, Number(count)).map((name, seat, all) => {
      const forks = [`fork${seat}`, `fork${(seat + 1) % all.length}`];
      const [first = '', second = ''] = isOrdered ? forks.sort() : forks;
      return [name, () => philosopher(name, first, second)] as const;
    });
    return runChildren('dine', 'fork0', children);
  },
};
