// npm run screenshots: every picture in screenshots/, taken from the built commands in a pseudo-terminal, or from the page.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import gifenc from 'gifenc';
import { packagePath } from '../../src/host/package-files.js';
import { temporaryFolder } from '../support/paths.js';
import { Pty } from '../support/pty.js';
import { photographPage } from './page.js';
import { photograph, render } from './picture.js';

const LARGE = { cols: 120, rows: 40 };
const BUSY = ['nice 0 busy &', 'busy &', 'nice 2 busy &'];

mkdirSync(packagePath('screenshots'), { recursive: true });

function save(name: string, bytes: Uint8Array) {
  writeFileSync(packagePath('screenshots', name), bytes);
  console.log(`screenshots/${name}`);
}

async function step(pty: Pty, ticks: number) {
  const target = pty.tick + ticks;
  await pty.press(...Array(ticks).fill('pagedown')).until(() => pty.tick === target);
}

/** Enters each line while paused and steps after it, so that every run gives the same picture. */
async function dashboard(args: string[], size: object, lines: [line: string, ticks: number][]) {
  const pty = new Pty('pennos-tui', ['--paused', ...args], size);
  await pty.see('PAUSED');
  for (const [line, ticks] of lines) await step(pty.type(line), ticks);
  return pty;
}

async function shoot(name: string, pty: Pty) {
  save(`${name}.png`, photograph(pty.emulator).asPng());
  await pty.kill();
}

const busyLines = BUSY.map((line): [string, number] => [line, 4]);
const lecture: [string, number][] = [...busyLines, ['grow left 5 & grow right 5 &', 56], ['sleep 9 &', 31]];

await shoot('overview', await dashboard([], LARGE, lecture));
await shoot('light', await dashboard(['--theme', 'light'], LARGE, lecture));
await shoot(
  'step',
  await dashboard([], {}, [
    ['nice 0 busy &', 4],
    ['nice 2 busy &', 26],
    ['sleep 5 &', 4],
  ]),
);
await shoot(
  'mlfq',
  await dashboard(['--policy', 'mlfq:boost=40'], LARGE, [
    ['work 200 &', 14],
    ['work 30 1 2 & work 60 &', 40],
    ['work 9 &', 8],
  ]),
);

const lesson = new Pty('pennos-tui', ['--lesson', 'fragmentation', '--tick-ms', '0'], { cols: 100, rows: 30 });
await lesson.see('1/7');
await lesson.press(...Array(5).fill('pagedown')).see('6/7', 'PAUSED');
await (await lesson.controls()).press('4', 'z').see('late: ');
await shoot('fragmented', lesson);

const directories = await dashboard(['--lesson', 'directories', '--tick-ms', '0'], {}, []);
await directories.see('1/9', 'PAUSED');
await directories.press('pagedown').see('2/9', 'PAUSED', 'data in 8');
await shoot('directories', directories);

for (const [name, workload, ticks] of [
  ['cpus', 'bounce', 7],
  ['deadlines', 'periodic', 6],
  ['inversion', 'pathfinder', 7],
] as const) {
  const pty = await dashboard(['--workload', workload], {}, []);
  await pty.press(...Array(ticks).fill('pagedown')).see(`time ${ticks} `);
  await shoot(name, pty);
}

const race = await dashboard(
  '--workload mixed --policy fcfs --versus sjf --versus srtf --versus rr'.split(' '),
  {},
  [],
);
await race.press(...Array(20).fill('pagedown')).see('time 20 ');
await shoot('race', race);

const editor = await dashboard([], {}, []);
await editor.press('ctrl-n', 'enter').see('EDITING');
await editor.press('\x1b[200~Process Arrival Burst\rP1 0 8\rP2 1 4\rP3 2 9\rP4 3 5\x1b[201~').see('P4');
await editor.press('tab', 'down', 'down', 'down', 'srtf', 'tab', 'down', '+').see('[2]', 'was');
await shoot('editor', editor);

save('page.png', await photographPage());

const folder = temporaryFolder();
const comparison = new Pty('pennos-sched', ['mixed', '--policy', 'all', '--svg', 'gantt.svg'], {
  cols: 90,
  rows: 48,
  cwd: folder.path,
});
await comparison.exited;
await shoot('comparison', comparison);
save('gantt.png', render(readFileSync(join(folder.path, 'gantt.svg'), 'utf8')).asPng());
folder.remove();

const film = await dashboard(['--workload', 'pathfinder'], {}, []);
const frames: { picture: ReturnType<typeof render>; delay: number }[] = [];
async function scene(keys: string[], shows: string, delay: number) {
  await film.press(...keys).see(shows);
  frames.push({ picture: photograph(film.emulator), delay });
}
await scene([], 'time 0 ', 1500);
for (let time = 1; time <= 8; time++) await scene(['pagedown'], `time ${time} `, time === 8 ? 3000 : 900);
for (let time = 7; time >= 3; time--) await scene(['pageup'], `time ${time} `, 300);
await film.controls();
await scene(['l'], 'Branch from', 1500);
await scene(['y'], 'Locks: inherit', 1500);
for (let time = 4; time <= 15; time++)
  await scene(['pagedown'], `time ${time} `, time === 15 ? 3000 : time < 8 ? 1200 : 300);
await film.kill();
const gif = gifenc.GIFEncoder();
const palette = gifenc.quantize(
  new Uint8Array(Buffer.concat([frames[8], frames[9], frames.at(-1)!].map(({ picture }) => picture.pixels))),
  127,
);
let previous: Uint8Array | undefined;
for (const { picture, delay } of frames) {
  // Pixels that have not changed are left transparent, which keeps the file small.
  const pixels: Uint8Array = gifenc.applyPalette(picture.pixels, palette);
  const changes = pixels.map((colour, at) => (colour === previous?.[at] ? 127 : colour));
  const options = {
    delay,
    transparent: true,
    transparentIndex: 127,
    dispose: 1,
    palette: previous ? undefined : [...palette, [0, 0, 0]],
  };
  gif.writeFrame(changes, picture.width, picture.height, options);
  previous = pixels;
}
gif.finish();
save('demo.gif', gif.bytes());
