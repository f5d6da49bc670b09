// Stories told to the built dashboard in a real pseudo-terminal.
import { expect, test } from 'vitest';
import { imageWith, mount, readFile } from '../support/disk.js';
import type { Pty } from '../support/pty.js';
import { sandbox } from '../support/sandbox.js';

async function step(pty: Pty, key: 'pagedown' | 'pageup', count: number) {
  const target = pty.tick + (key === 'pagedown' ? count : -count);
  await pty.press(...Array(count).fill(key)).until(() => pty.tick === target);
}

test.each([{}, { CI: 'true' }])(
  'three busy processes settle at 9:6:4, and a file gets its blocks (%j)',
  async (env) => {
    const pty = sandbox().open('pennos-tui', ['--tick-ms', '10'], { env });
    await pty.see('Shell', 'Processes', 'Scheduler', 'FAT', 'scratch disk');
    await pty
      .type('nice 0 busy &')
      .type('busy &')
      .type('nice 2 busy &')
      .see('[3] 5', /2 +1 +0 wait input/);
    await pty.press('ctrl-p').see('PAUSED');
    const counted = Number(/share of the last (\d+)/.exec(pty.screen)?.[1] ?? 0);
    await step(pty, 'pagedown', 38 - (counted % 19));
    await pty.see(/Q0 .*47% +47%/, /Q1 .*32% +32%/, /Q2 .*21% +21%/);
    await pty.type('cat readme notes > both').see('waits for the next step');
    await pty.press('ctrl-p').see(/1 \/aabcdd·/, 'd both');
    await pty.press('ctrl-d').see('Quit PennOS?');
    expect(await pty.press('y').exited).toBe(0);
    expect(pty.output).not.toContain('\x1b[2J');
  },
);

test('why did that one run, can you go back, and what if', async () => {
  const pty = sandbox().open('pennos-tui', ['--paused']);
  await pty.see('PAUSED', 'tick 1');
  await step(pty.type('busy & sleep 5 &'), 'pagedown', 3);
  await pty.see('4 sleep was at its head', '4 sleep blocked through tick 54');
  const panes = () => pty.rows.slice(1, -2);
  const then = panes();
  await step(pty.type('rm readme'), 'pagedown', 9);
  await step(pty, 'pageup', 9);
  expect([pty.rows[0], panes()]).toEqual([expect.stringContaining('PAST: 9 ticks ago'), then]);
  await (await pty.controls()).press('down', 'down', 'enter').see('Process control block', 'argv        busy');
  await pty.press('enter', 'k').see('Branch from tick 4? 9 later ticks will be dropped.');
  await pty.press('y', 'n').see('tick 5 ', /3 +2 +1 zombie/, 'a readme');
});

test('a clicker alone gives a lesson, and typing in between does not derail it', async () => {
  const pty = sandbox().open('pennos-tui', ['--lesson', 'zombies', '--tick-ms', '5']);
  await pty.see('1/7');
  await pty.type('cp notes -h leak').see('touch host files');
  await pty.press('pagedown').see('2/7', 'PAUSED', /4 +3 zombie/);
  await pty.press('pagedown', 'pagedown').see('4/7', 'adopted by init');
  await pty.press('pageup').see('3/7', /4 +3 zombie/);
});

test('a recorded run plays back with the same log', async () => {
  const { open, text } = sandbox({ 'talk.lesson': 'say An earlier take' });
  const live = open('pennos-tui', [
    '--record',
    'talk.lesson',
    '--log',
    'live.log',
    '--tick-ms',
    '5',
    '--policy',
    'lottery',
  ]);
  await live.see('recording');
  await live.type('busy & work 20 &').type('cp notes -h leak').see('touch host files');
  expect(await live.type('logout').exited).toBe(0);
  const replay = open('pennos-tui', ['--lesson', 'talk.lesson', '--log', 'replay.log', '--tick-ms', '0']);
  await replay.see('1/4');
  await replay.press('pagedown', 'pagedown', 'pagedown').see('POWER OFF');
  await replay.press('ctrl-d', 'y').exited;
  expect([text('replay.log'), text('talk.lesson.bak')]).toEqual([text('live.log'), 'say An earlier take']);
});

test('a workload starts paused, and stops with its averages', async () => {
  const pty = sandbox().open('pennos-tui', ['--workload', 'convoy', '--policy', 'fcfs', '--tick-ms', '0']);
  await pty.see('PAUSED', 'time 0');
  await pty.press('ctrl-p').see('PAUSED', 'time 32', 'average turnaround 26.75, waiting 18.75');
});

test('--create keeps what is written, through a crash; --scratch keeps nothing', async () => {
  const { open, bytes } = sandbox();
  const first = open('pennos-tui', ['new.img', '--create', '--tick-ms', '1']);
  await first.see('new.img');
  await first.type('crash').see('Enter reboots');
  await first.press('enter').type('echo after > f').type('logout').exited;
  const image = bytes('new.img');
  expect([readFile(mount(image), 'CRASHING.txt').length, readFile(mount(image), 'f').length]).toEqual([5480, 6]);
  const second = open('pennos-tui', ['new.img', '--scratch', '--tick-ms', '1']);
  await second.see('scratch disk');
  await second.type('rm f CRASHING.txt').see('no files');
  await second.type('logout').exited;
  expect(bytes('new.img')).toEqual(image);
});

test('200 pasted lines and fast typing lose nothing', async () => {
  const { open, bytes } = sandbox({ disk: imageWith({}).image });
  const pty = open('pennos-tui', ['disk', '--tick-ms', '0']);
  const lines = Array.from({ length: 200 }, (_, index) => `line ${index}\n`).join('');
  await pty.see('Shell');
  pty.paste(lines.replace(/.+/g, 'echo $& >> pasted'));
  const code = await pty.send(`cat > typed\r${lines.replaceAll('\n', 'xy\x7f\x7f\r')}\x04logout\r`).exited;
  expect([code, pty.screen.trim()]).toEqual([0, '']);
  for (const name of ['pasted', 'typed'])
    expect(Buffer.from(readFile(mount(bytes('disk')), name)).toString()).toBe(lines);
});
