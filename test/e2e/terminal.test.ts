// The terminal is left in order, whatever happens.
import { expect, test } from 'vitest';
import { imageWith, pattern } from '../support/disk.js';
import { launcher } from '../support/paths.js';
import type { Pty } from '../support/pty.js';
import { sandbox } from '../support/sandbox.js';

const MISCHIEF = `
  export function* stuck() { for (;;); }
  export function* chatty() { console.log('debugging'); }
  export function* warns() { process.emitWarning('careful\\nnow'); process.stderr.write('\\n'.repeat(30) + 'loud'); }
  export function* leave() { process.exit(3); }
  export function* bomb() { setTimeout(() => { throw new Error('from a timer'); }); }`;

/** Tells whether the terminal reports the mouse, and whether it has been asked for the SGR form. */
const hasMouse = ({ emulator, output }: Pty) => [
  emulator.modes.mouseTrackingMode !== 'none',
  output.lastIndexOf('\x1b[?1006h') > output.lastIndexOf('\x1b[?1006l'),
];

test.each<[string, number, (pty: Pty) => unknown]>([
  ['logout', 0, (pty) => pty.type('logout')],
  ['q', 0, async (pty) => (await pty.controls()).press('q', 'y')],
  ['SIGTERM', 143, (pty) => pty.kill('SIGTERM')],
  ['SIGINT', 130, (pty) => pty.kill('SIGINT')],
  ['SIGHUP', 129, (pty) => pty.kill('SIGHUP')],
])('the dashboard restores the terminal after %s', async (_, code, end) => {
  const pty = sandbox({ 'm.mjs': MISCHIEF }).open('pennos-tui', ['--load', 'm.mjs', '--tick-ms', '5', '--mouse']);
  await pty.see('Shell');
  expect(pty.emulator.buffer.active.type).toBe('alternate');
  expect(hasMouse(pty)).toEqual([true, true]);
  end(pty);
  expect(await pty.exited).toBe(code);
  expect(pty.emulator.buffer.active.type).toBe('normal');
  expect(pty.emulator.modes).toMatchObject({ wraparoundMode: true, bracketedPasteMode: false });
  expect(pty.output.lastIndexOf('\x1b[?25h')).toBeGreaterThan(pty.output.lastIndexOf('\x1b[?25l'));
  expect(pty.screen.trim()).toBe('');
  expect(hasMouse(pty)).toEqual([false, false]);
});

test('the mouse is off during a stop, works after it, and is off after a crash', async () => {
  const crash = `process.on('SIGUSR2', () => { throw new Error('a crash'); });`;
  const pty = sandbox({ 'crash.cjs': crash }).open('pennos-tui', ['--paused', '--mouse'], {
    env: { NODE_OPTIONS: '--require ./crash.cjs' },
  });
  await pty.see('Shell');
  pty.kill('SIGTSTP');
  await pty.until(() => pty.emulator.buffer.active.type === 'normal');
  expect(hasMouse(pty)).toEqual([false, false]);
  // A SIGCONT that comes before the process has stopped itself is lost, so it is sent until one works.
  const waking = setInterval(() => pty.kill('SIGCONT'), 50);
  await pty.see('FAT').finally(() => clearInterval(waking));
  expect(hasMouse(pty)).toEqual([true, true]);
  const row = pty.rows.findIndex((each) => each.includes('FAT'));
  await pty.send(`\x1b[<0;${pty.rows[row].indexOf('FAT') + 1};${row + 1}M`).see('┏ FAT');
  expect(await pty.kill('SIGUSR2')).not.toBe(0);
  expect(pty.output).toContain('a crash');
  expect(hasMouse(pty)).toEqual([false, false]);
});

test('a loaded program can neither freeze the dashboard nor write across it', async () => {
  const pty = sandbox({ 'm.mjs': MISCHIEF }).open('pennos-tui', ['--load', 'm.mjs', '--tick-ms', '5']);
  await pty.see('Shell');
  await pty.type('stuck').type('chatty').see('stuck: terminated', 'console: debugging');
  await pty.type('leave').see('process.exit');
  await pty.type('bomb').see('from a timer');
  await pty.type('warns').see(/console: .*(careful|loud|trace-warnings)/);
  expect(pty.rows[0]).toMatch(/^ PennOS/);
});

test('the real cursor sits at the edit point, and Ctrl-L mends a spoilt screen', async () => {
  const pty = sandbox().open('pennos-tui', ['--paused']);
  await pty.see('Shell');
  await pty
    .send('echo ab')
    .press('left')
    .until(() => pty.screen.includes('$ echo ab') && pty.emulator.buffer.active.cursorX === 9);
  expect(pty.rows[pty.emulator.buffer.active.cursorY]).toContain('$ echo ab');
  await new Promise<void>((resolve) => pty.emulator.write('\x1b[2J', resolve));
  await pty.press('ctrl-l').see('Scheduler', 'FAT');
});

test('raw mode is back after a stop and fg', async () => {
  const script = `require('child_process').spawnSync('bash', ['--norc', '-i'], { stdio: 'inherit', env: { ...process.env, PS1: 'host> ' } })`;
  const pty = sandbox({ 'bash.cjs': script }).open('', [], { script: 'bash.cjs' });
  await pty.see('host>');
  await pty
    .type(`sh -c 'echo "pid $$"; exec "${process.execPath}" "${launcher('pennos-tui')}" --paused'`)
    .see('PAUSED');
  process.kill(Number(/pid (\d+)/.exec(pty.output)![1]), 'SIGSTOP');
  await pty.see('Stopped');
  await pty.type('fg').until(() => !pty.screen.includes('Stopped'));
  await pty.press('pagedown').see('tick 2');
});

test('resizing in mid-run redraws without clearing, and a tiny terminal is told what is needed', async () => {
  const pty = sandbox().open('pennos-tui', ['--tick-ms', '5']);
  await pty.see('Shell');
  pty.type('busy &');
  for (const [cols, rows] of [
    [200, 50],
    [30, 8],
    [120, 40],
    [80, 24],
  ]) {
    pty.resize(cols, rows);
    if (cols < 40) await pty.see('needs 40x12');
    else
      await pty.until(
        () => pty.rows[1].length === cols && pty.rows[1].endsWith('╮') && pty.rows.at(-1)!.includes('Esc'),
      );
  }
  expect(pty.output).not.toContain('\x1b[2J');
  expect(hasMouse(pty)).toEqual([false, false]);
});

test('pennos on a plain terminal: Ctrl-Z, Ctrl-C, Ctrl-D and a binary file', async () => {
  const pty = sandbox({ disk: imageWith({ binary: '\x1b[?1049h\x1b[8mhidden\x00\n', s: 'echo go\nbusy' }).image }).open(
    'pennos',
    ['disk', '--tick-ms', '0'],
  );
  await pty.see(/^\$$/m);
  await pty.type('chmod +x s; s').see(/^go$/m);
  await pty.press('ctrl-z').see(/Stopped s\n\$/);
  await pty.type('fg').see(/fg\ns$/m);
  await pty.press('ctrl-c').see(/\^C\n\$/);
  await pty
    .type('cat')
    .type('echoed')
    .see(/echoed\nechoed/);
  await pty.press('ctrl-d').see(/echoed\n\$/);
  await pty.type('cat binary').see(/\?\[8mhidden\?\n\$/);
  expect(await pty.press('ctrl-d').exited).toBe(0);
  expect(pty.emulator.buffer.active.type).toBe('normal');
});

test('pennfat on a terminal prompts, ignores Ctrl-C and Ctrl-Z, and shows progress', async () => {
  const pty = sandbox({ large: Buffer.alloc(9 << 20, pattern(999)) }).open('pennfat');
  await pty.see('pennfat#');
  await pty
    .send('dropped')
    .press('ctrl-c', 'ctrl-z')
    .type('mkfs big 2 4')
    .type('mount big')
    .type('cp -h large a')
    .type('ls')
    .see('9437184');
  expect(pty.output).toContain('copying 9 MB: 50%');
  expect(pty.screen).not.toMatch(/copying|not found/);
  expect(await pty.press('ctrl-d').exited).toBe(0);
});
