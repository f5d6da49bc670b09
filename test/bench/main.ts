// npm run bench [GROUP…]: prints the table of docs/speed.md.
import { availableParallelism, cpus } from 'node:os';
import { temporaryFolder } from '../support/paths.js';
import { diskRows } from './disk.js';
import { drawingRows } from './drawing.js';
import { keyRows, memoryRows, outputRows, restRows, startRows } from './terminal.js';
import { tickRows, workloadRows } from './ticks.js';

// A process inherits its parent's peak memory, so those that report theirs come first, while this one is small.
const GROUPS = {
  start: startRows,
  output: outputRows,
  keys: keyRows,
  rest: restRows,
  memory: memoryRows,
  disk: diskRows,
  ticks: tickRows,
  workloads: workloadRows,
  drawing: drawingRows,
};
const wanted = process.argv.slice(2);
const folder = temporaryFolder();

console.log(`Node ${process.versions.node}, ${availableParallelism()} cores of ${cpus()[0]?.model}\n`);
console.log('| What | Measured | Beside it | Target | Holds |\n| --- | --- | --- | --- | --- |');
try {
  for (const [name, rows] of Object.entries(GROUPS)) {
    if (wanted.length > 0 && !wanted.includes(name)) continue;
    for await (const { what, ours, beside, target, holds } of rows(folder.path)) {
      console.log(`| ${[what, ours, beside, target, holds === undefined ? '' : holds ? 'yes' : 'no'].join(' | ')} |`);
    }
  }
} finally {
  folder.remove();
}
