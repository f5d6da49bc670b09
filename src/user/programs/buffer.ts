// The `buffer` program shows the bounded buffer. `empty` counts free slots, `full` counts items, and `mutex` guards
// them.
import type { Program } from '../../abi/syscalls.js';
import { type Command, usageError } from '../command.js';
import { s_compute, s_down, s_lock, s_semaphore, s_unlock, s_up } from '../lib/calls.js';
import { runChildren } from '../lib/run-children.js';
import { parseWhole, printLines } from '../lib/stdio.js';

function* producer(slots: number[], items: number): Program {
  for (let item = 1; item <= items; item++) {
    yield* s_compute(); // produce
    yield* s_down('empty');
    yield* s_lock('mutex');
    slots.push(item);
    yield* printLines('producer', [`put ${item}: [${slots.join(' ')}]`]);
    yield* s_compute();
    yield* s_unlock('mutex');
    yield* s_up('full');
  }
}

function* consumer(slots: number[], items: number): Program {
  for (let taken = 0; taken < items; taken++) {
    yield* s_down('full');
    yield* s_lock('mutex');
    const item = slots.shift();
    yield* printLines('consumer', [`got ${item}: [${slots.join(' ')}]`]);
    yield* s_compute();
    yield* s_unlock('mutex');
    yield* s_up('empty');
    yield* s_compute(8); // consume
  }
}

export const buffer: Command = {
  name: 'buffer',
  usage: '[SLOTS [ITEMS]]',
  summary: 'pass items from a quick producer to a slow consumer; 3 slots and 8 items',
  canBeOverridden: true,
  main([, sizeWord = '3', itemsWord = '8', ...extra]) {
    const [size, items] = [sizeWord, itemsWord].map(parseWhole);
    if (!size || !items || extra.length > 0) return usageError(buffer, 'expected whole numbers above 0');
    const slots: number[] = [];
    const children = [
      ['consumer', () => consumer(slots, items)],
      ['producer', () => producer(slots, items)],
    ] as const;
    return runChildren('buffer', 'empty', children, function* () {
      return Math.min(yield* s_semaphore('empty', size), yield* s_semaphore('full', 0));
    });
  },
};
