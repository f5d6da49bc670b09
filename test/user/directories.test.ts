// The shell's commands, redirections and scripts on a disk with subdirectories.
import { expect, test } from 'vitest';
import { memoryDevice } from '../../src/fat/block-device.js';
import { s_write } from '../../src/user/lib/calls.js';
import { imageWith, pattern } from '../support/disk.js';
import { TestMachine } from '../support/machine.js';

function withTree() {
  const machine = new TestMachine();
  machine.sh('mkdir d d/e');
  return machine.file('a', 'top\n').file('d/f', 'inner\n');
}

/** Leaves only the names in a listing. */
const names = (listing: string) => listing.replace(/^.* \d{4} /gm, '');

test.each([
  ['cd d/e; pwd; cd ..; pwd; cd; pwd; cd ..; pwd', '/d/e\n/d\n/\n/\n'],
  ['cd d | cat; echo | cd d; pwd', '/\n'],
  ['cd d; echo x > e/g; cat < ../a >> e/g; wc -l /d/e/g', '2 /d/e/g\n'],
  ['ls d', 'e\nf\n'],
  ['ls d/f', 'd/f\n'],
  ['cd d; ls; ls ..', 'e\nf\nd\na\n'],
  ['ls d a d/e', 'a\n\nd:\ne\nf\n\nd/e:\n'],
  ['ls none d', 'ls: none: no such file or directory\nd:\ne\nf\n'],
  ['mv a d; cat d/a', 'top\n'],
  ['mv a d/f d/e/; ls d/e', 'a\nf\n'],
  ['mv d/e/ .; mv d e; cat e/d/f', 'inner\n'],
  ['mv d .; ls', 'd\na\n'],
  ['cp a d; cd d/e; cp ../f .; cat ../a f', 'top\ninner\n'],
  ['cp a none d/f d/e; ls d/e', 'cp: none: no such file or directory\na\nf\n'],
  ['mkdir -p d d/e/g/h /x//y/; ls d/e/g x', 'd/e/g:\nh\n\nx:\ny\n'],
  ['rm d/f; rmdir d/e d; ls', 'a\n'],
])('%s', (line, output) => {
  expect(names(withTree().sh(line))).toBe(output);
});

test.each([
  ['cd a', 'cd: a: not a directory'],
  ['cd d e', 'cd: usage: cd [DIR]'],
  ['mkdir d', 'mkdir: d: file exists'],
  ['mkdir -p a', 'mkdir: a: file exists'],
  ['mkdir -p a/x/y', 'mkdir: a/x/y: not a directory'],
  ['mkdir -v x/y', "mkdir: unknown option '-v'"],
  ['rmdir d', 'rmdir: d: directory not empty'],
  ['cd d/e; rmdir /d/e', 'rmdir: /d/e: device or resource busy'],
  ['cp d x', 'cp: d: is a directory'],
  ['mkdir d/a; cp a d', 'cp: d/a: is a directory'],
  ['cp a none/x', 'cp: none/x: no such file or directory'],
  ['cp a d/f x', 'cp: x: not a directory'],
  ['mv a d/f x', 'mv: x: not a directory'],
  ['mv d d', 'mv: d to d/d: invalid argument'],
  ['mv d a', 'mv: d to a: not a directory'],
  ['mkdir e; mv e d', 'mv: e to d/e: file exists'],
  ['cat -w /', 'cat: /: is a directory'],
  ['echo > d', 'shell: d: is a directory'],
  ['./d', './d: is a directory'],
  ['d/none', 'd/none: no such file or directory'],
  ['a/s', 'a/s: not a directory'],
])('%s is refused', (line, message) => {
  expect(withTree().sh(line)).toContain(message);
});

test.each([
  ['cp a ./a', ''],
  ['cp a .', ''],
  ['cp d/../a /', ''],
  ['mv a .', ''],
  ['mv a d/../a', ''],
  ['cat d/../a >> a', 'cat: d/../a: invalid argument (input file is output file)\n'],
  ['cat ./a -w a', 'cat: ./a: input file is output file\n'],
  ['cat -w /a < a', 'cat: /a: input file is output file\n'],
  ['wc < a >> ./a', 'shell: ./a: input file is output file\n'],
])('%s leaves the file as it was', (line, message) => {
  expect(withTree().sh(line, 'cat a')).toBe(`${message}top\n`);
});

test('two files of one name are not taken for the same', () => {
  expect(withTree().sh('cat a -w d/a', 'cat < a >> d/a', 'cat d/a')).toBe('top\ntop\n');
});

test('cp counts the block by which the directory of the copy must grow', () => {
  const machine = new TestMachine({ device: memoryDevice(imageWith({ big: pattern(62 * 256) }).image) });
  machine.sh('mkdir d', 'touch d/1 d/2', 'echo > one');
  expect(machine.sh('cp big d', 'ls d/big')).toMatch(/^cp: d\/big: no space.*needs 62 blocks, has 61.*\nls: .*no such/);
  expect(machine.sh('cp big copy')).toBe('');
});

test('cd in the background leaves the shell where it is', () => {
  expect(withTree().sh('cd d &', 'sleep 0.2', 'pwd')).toMatch(/\n\/\n$/);
});

test('a script runs by its path, in the working directory, and its cd is its own', () => {
  const machine = withTree().file('d/s', 'pwd; cd /d/e\n', 7);
  expect(machine.sh('d/s', 's', 'cd d', 's', 'cd e', '../s', 'cd', '/d/s', './/d/s', 'pwd')).toBe(
    '/\ns: command not found\n/d\n/d/e\n/\n/\n/\n',
  );
});

test.each(['/d/s', 'd/e/../s', 'cd d; s', 'cd d/e; ../s'])('a script cannot call itself with %s', (line) => {
  const machine = withTree().file('d/s', `echo once; ${line}\n`, 7);
  expect(machine.sh('d/s')).toMatch(/^once\n\S+: script calls itself; endless recursion is refused\n$/);
});

test('a script may call another of the same name', () => {
  const machine = withTree().file('s', 'cd d; s\n', 7).file('d/s', 'cd e; s\n', 7).file('d/e/s', 'pwd\n', 7);
  expect(machine.sh('s')).toBe('/d/e\n');
});

test.each(['cd', 'pwd', 'mkdir', 'rmdir'])('a script or a loaded program called %s runs in its place', (name) => {
  expect(new TestMachine().file(name, 'echo mine\n', 7).sh(`${name} x`)).toBe('mine\n');
  expect(new TestMachine({ programs: { [name]: () => s_write(1, 'mine\n') } }).sh(`${name} x`)).toBe('mine\n');
});

test('such a script reaches the command that it replaces, and a directory replaces nothing', () => {
  const machine = withTree().file('d/pwd', 'echo mine; pwd\n', 7);
  expect(machine.sh('mkdir pwd', 'pwd', 'cd d', 'pwd')).toBe('/\nmine\n/d\n');
});
