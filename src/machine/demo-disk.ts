// Builds the disk that the dashboard boots when it is given no image.
// Saved lessons name its files and blocks, so not a byte of it may change.
import { F_WRITE } from '../abi/constants.js';
import { PERMISSION } from '../abi/files.js';
import { encode } from '../abi/text.js';
import { Bus } from '../events/bus.js';
import { memoryDevice } from '../fat/block-device.js';
import { Filesystem } from '../fat/filesystem.js';
import { emptyImage } from '../fat/geometry.js';

/** 1 January 2026, at noon UTC. */
export const DEMO_TIME = 1_767_268_800;

const README = `This disk has 127 blocks of 256
bytes, and lives in memory.

Three shares of one CPU:
  nice 0 busy &
  busy &
  nice 2 busy &
Then ^P pauses and PgDn steps.

Two files that interleave:
  grow left 6 & grow right 6 &

A zombie, and an orphan:
  zombify &
  orphanify

Another scheduler:
  sched mlfq

A script:
  cat demo
  demo

help names every command.
`;

const NOTES = `A process is ready, running,
blocked, stopped or a zombie.
A file is a chain of blocks.
`;

const SCRIPT = `# Makes a file, copies it, counts it.
echo hello from a script > hello
cat hello notes > both
wc both
`;

export function demoImage(): Uint8Array {
  const image = emptyImage(1, 0);
  const disk = new Filesystem(memoryDevice(image), new Bus(), () => DEMO_TIME);
  for (const [name, text] of Object.entries({ readme: README, notes: NOTES, demo: SCRIPT })) {
    const file = disk.open(name, F_WRITE);
    disk.write(file, 0, encode(text));
    disk.close(file, F_WRITE);
  }
  disk.chmod('demo', PERMISSION.read | PERMISSION.write | PERMISSION.execute);
  return image;
}
