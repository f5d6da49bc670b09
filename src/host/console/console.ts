// Opens standard input and output for `pennos` and `pennfat`, whether they are a terminal or pipes.
import { fstatSync } from 'node:fs';
import { neverBlock } from '../output/output-streams.js';
import type { ControlKey, HostConsole } from './host-console.js';
import { pipeConsole } from './pipe-console.js';
import { ttyConsole } from './tty-console.js';

/**
 * At a terminal, Ctrl-C and Ctrl-Z go to `onKey`, whether they come as keys or as signals. With piped input,
 * the later lines would run regardless, so there Ctrl-C ends the whole run. `fatalSignals` then lists SIGINT.
 */
export function openConsole(
  onKey: (key: ControlKey) => void,
): HostConsole & { readonly fatalSignals: NodeJS.Signals[] } {
  neverBlock(process.stdout);
  neverBlock(process.stderr);
  if (!process.stdin.isTTY) return { ...keepOutputOrder(pipeConsole()), fatalSignals: ['SIGINT'] };
  process.on('SIGINT', () => onKey('interrupt'));
  if (process.platform !== 'win32') process.on('SIGTSTP', () => onKey('suspend'));
  return { ...keepOutputOrder(ttyConsole(onKey)), fatalSignals: [] };
}

/** Output and errors that share a terminal go through one queue, or an error could overtake earlier output. */
function keepOutputOrder(hostConsole: HostConsole): HostConsole {
  const isShared = process.stdout.isTTY && fstatSync(1).rdev === fstatSync(2).rdev && process.stderr.isTTY;
  return isShared ? { ...hostConsole, write: (bytes) => hostConsole.write(bytes, false) } : hostConsole;
}
