import { expect, test } from 'vitest';
import { encode } from '../../src/abi/text.js';
import { pattern, readFile } from '../support/disk.js';
import { TestMachine } from '../support/machine.js';

const PRECIOUS = encode('precious\n');
/** Of the disk's 65,280 bytes, `big` takes more than half. */
const crowded = () => new TestMachine().file('f', PRECIOUS).file('big', pattern(40_000));

/** Feeds a command its lines as a piped `pennos` does, and runs until the shell wants the next. */
function pipeInto(command: string, lines: readonly string[]) {
  const machine = new TestMachine().file('f', PRECIOUS);
  Object.assign(machine.kernel.terminal, { attachedTo: 'pipe' });
  for (const line of [command, ...lines]) machine.type(line);
  machine.tick(20);
  return machine;
}

test.each(['cat -w f < f', 'cat -a f < f'])('%s is refused', (line) => {
  const machine = crowded();
  expect(machine.sh(line)).toBe('cat: f: input file is output file\n');
  expect(readFile(machine.kernel.disk, 'f')).toEqual(PRECIOUS);
});

test.each([
  'cat big -w f',
  'cat big -a f',
  'cat -w f < big',
  'cat -a f < big',
  'cat big | cat -w f',
  'cat big | cat -a f',
])('%s does not fit, and leaves the target alone', (line) => {
  const machine = crowded();
  expect(machine.sh(line)).toMatch(/^cat: f: no space left/);
  expect(readFile(machine.kernel.disk, 'f')).toEqual(PRECIOUS);
});

test.each([
  ['cat f | cat -w f', 1],
  ['cat f | cat | cat -w f', 1],
  ['cat f | cat -a f', 2],
])('%s loses nothing', (line, copies) => {
  const content = pattern(20_000);
  const machine = new TestMachine().file('f', content);
  expect(machine.sh(line)).toBe('');
  expect(Buffer.from(readFile(machine.kernel.disk, 'f'))).toEqual(Buffer.concat(Array(copies).fill(content)));
});

test('space that is taken while the input is read does not cost the target', () => {
  const machine = new TestMachine().file('f', PRECIOUS).file('part', pattern(20_000));
  machine.file('s', 'cat part\nsleep 1\ngrow filler 150\n', 7);
  expect(machine.sh('s | cat -w f')).toMatch(/^cat: f: no space left/);
  expect(readFile(machine.kernel.disk, 'f')).toEqual(PRECIOUS);
});

test('piped lines replace the target only once they have ended', () => {
  const machine = pipeInto('cat -w f', ['one', 'two']);
  expect(readFile(machine.kernel.disk, 'f')).toEqual(PRECIOUS);
  machine.kernel.terminal.receive(new Uint8Array(), '');
  machine.tick(5);
  expect(readFile(machine.kernel.disk, 'f')).toEqual(encode('one\ntwo\n'));
});

test('typed lines land as they are typed', () => {
  const machine = new TestMachine().file('f', PRECIOUS);
  machine.type('cat -w f').type('one').tick(20);
  expect(readFile(machine.kernel.disk, 'f')).toEqual(encode('one\n'));
});

test.each([
  ['cat -w new < f', 8],
  ['cat -a big < f', 8],
  ['cat f -w new', 13],
])('%s makes %i system calls, since saved lessons count ticks', (line, count) => {
  const machine = crowded();
  machine.sh(line);
  expect(machine.events.filter(({ event }) => event.type === 'syscall' && event.pid === 3)).toHaveLength(count);
});
