// npm run bench [GROUP…]: prints the table of docs/speed.md. Each group runs in a process of its own.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { availableParallelism, cpus } from 'node:os';
import { temporaryFolder } from '../support/paths.js';
import { diskRows } from './disk.js';
import { drawingRows } from './drawing.js';
import { largeFileRows } from './inputs.js';
import { cpuRows, loadedRows, lockRows } from './kernel.js';
import { pageRows } from './page.js';
import { reportRows } from './report.js';
import {
  editorRows,
  keyRows,
  layoutKeyRows,
  memoryRows,
  outputRows,
  replayRows,
  restRows,
  startRows,
} from './terminal.js';
import { tickRows, workloadRows } from './ticks.js';

const GROUPS = {
  start: startRows,
  output: outputRows,
  keys: keyRows,
  layouts: layoutKeyRows,
  editor: editorRows,
  replay: replayRows,
  rest: restRows,
  memory: memoryRows,
  disk: diskRows,
  inputs: largeFileRows,
  ticks: tickRows,
  cpus: cpuRows,
  locks: lockRows,
  loaded: loadedRows,
  workloads: workloadRows,
  report: reportRows,
  drawing: drawingRows,
  page: pageRows,
};
const LIMIT_MS = 240_000;
const HEAP_MB = 1024;

async function runInOwnProcess(group: string) {
  const folder = temporaryFolder();
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };
  // When the child ends, its pseudo-terminals hang up, which ends the dashboards in them.
  const child = spawn(
    process.execPath,
    [`--max-old-space-size=${HEAP_MB}`, process.argv[1], '--group', group, folder.path],
    {
      env,
      stdio: 'inherit',
      timeout: LIMIT_MS,
      killSignal: 'SIGKILL',
    },
  );
  const [code, signal] = await once(child, 'exit');
  folder.remove();
  if (code === 0) return;
  console.log(`| The group ${group} | failed: ${signal ?? `exit ${code}`} | | | no |`);
  process.exitCode = 1;
}

const args = process.argv.slice(2);
if (args[0] === '--group') {
  for await (const { what, ours, beside, target, holds } of GROUPS[args[1]](args[2]))
    console.log(`| ${[what, ours, beside, target, holds === undefined ? '' : holds ? 'yes' : 'no'].join(' | ')} |`);
} else {
  const unknown = args.find((name) => !(name in GROUPS));
  if (unknown) throw new Error(`no group '${unknown}'; choose from ${Object.keys(GROUPS).join(', ')}`);
  console.log(`Node ${process.versions.node}, ${availableParallelism()} cores of ${cpus()[0]?.model}\n`);
  console.log('| What | Measured | Beside it | Target | Holds |\n| --- | --- | --- | --- | --- |');
  // Ctrl-C reaches the group too, and its folder must still be removed.
  let isInterrupted = false;
  process.on('SIGINT', () => {
    isInterrupted = true;
  });
  for (const group of args.length > 0 ? args : Object.keys(GROUPS)) if (!isInterrupted) await runInOwnProcess(group);
}
