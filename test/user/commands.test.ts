import { expect, test } from 'vitest';
import { memoryDevice } from '../../src/fat/block-device.js';
import { findingsIn, imageWith, mount, pattern, readFile } from '../support/disk.js';
import { TestMachine } from '../support/machine.js';

const withFile = () => new TestMachine().file('a', 'precious\n');

test.each([
  'mv a a',
  'cp a a',
  'cp none a',
  'touch a',
  'cat none -w a',
  'cat a -w a',
  'cat a -a a',
  'mv none a',
  `mv a ${'x'.repeat(40)}`,
])('%s loses nothing', (line) => {
  const machine = withFile();
  machine.sh(line);
  expect(machine.sh('cat a')).toBe('precious\n');
});

test.each([
  ['rm x a; ls', 'rm: x: no such file or directory\n'],
  ['cat x a', 'cat: x: no such file or directory\nprecious\n'],
  [`touch ${'x'.repeat(32)}`, `touch: ${'x'.repeat(32)}: file name too long (at most 31 bytes)\n`],
  ['cat a a -w b; cat a -a b; wc b', '3 3 27 b\n'],
  ['df', '255 blocks of 256 bytes\n2 used, 253 free (64768 bytes)\n'],
  ['echo -n a  b', 'a b'],
  [
    'kill 1 99 x',
    'kill: 1: operation not permitted\nkill: 99: no such process\nkill: x: invalid argument (not a PID)\n',
  ],
  ['sleep soon', "sleep: invalid time 'soon'; usage: sleep SECONDS\n"],
  ['ps', ' PID PPID PRI STAT CMD\n   1    0   0 B    init\n   2    1   0 B    shell\n   3    2   1 R    ps\n'],
])('%s', (line, output) => {
  expect(withFile().sh(line)).toBe(output);
});

test.each([
  ['+x', '-rwx'],
  ['-wx', '-r--'],
  ['=x', '---x'],
  ['u+x', '-rwx'],
  ['5', '-r-x'],
  ['277', '--w-'],
])('chmod %s gives %s', (mode, shown) => {
  expect(withFile().sh(`chmod ${mode} a`, 'ls a')).toContain(` ${shown} `);
});

test('cat and cp never alter bytes', () => {
  const bytes = Uint8Array.of(0xff, 0xfe, 13, 10, 0, ...pattern(9000));
  const machine = new TestMachine().file('a', bytes);
  machine.sh('cp a b', 'cat b | cat > c');
  expect(readFile(machine.kernel.disk, 'c')).toEqual(bytes);
});

test.each(['hang', 'nohang'])('%s spawns and reaps ten children', (command) => {
  const lines = (verb: string) => Array.from({ length: 10 }, (_, child) => `child_${child} was ${verb}\n`).join('');
  expect(new TestMachine().sh(command)).toBe(lines('spawned') + lines('reaped'));
});

test('recur works twice in a row', () => {
  const letters = [...'ABCDEFGHIJKLMNOPQRSTUVWXYZ'];
  const once = [
    ...letters.map((letter) => `Gen_${letter} was spawned\n`),
    ...letters.toReversed().map((letter) => `Gen_${letter} was reaped\n`),
  ];
  expect(new TestMachine().sh('recur', 'recur')).toBe(once.join('').repeat(2));
});

test('zombify leaves a zombie', () => {
  expect(new TestMachine().sh('zombify &', 'sleep 0.5', 'ps')).toMatch(/^ +\d +3 +1 Z +zombie_child$/m);
});

test('crash cuts the power with its 5,480 bytes on the disk, and a reboot finds them', () => {
  const { image } = imageWith({});
  const machine = new TestMachine({ device: memoryDevice(image) });
  machine.sh('crash');
  expect([machine.kernel.halted, mount(image).stat('CRASHING.txt').size, findingsIn(image)]).toEqual([
    'crash',
    5480,
    [],
  ]);
  machine.machine.apply({ kind: 'reboot' });
  machine.settle();
  expect(machine.sh('wc -c CRASHING.txt')).toBe('5480 CRASHING.txt\n');
});

test('help fits the Shell pane at 80x24, which has seven rows of 35 columns above the prompt', () => {
  expect(new TestMachine().sh('help')).toMatch(/^(.{1,35}\n){1,7}$/);
});

test.each([
  ['ls', 2],
  ['ls a s', 4],
  ['mv a b', 2],
  ['cp a b', 10],
  ['cp a a', 2],
])('%s makes %i system calls, since saved lessons count ticks', (line, count) => {
  const machine = withFile().file('s', '');
  machine.sh(line);
  const calls = machine.events.filter(({ event }) => event.type === 'syscall' && event.pid === 3);
  expect(calls).toHaveLength(count);
});
