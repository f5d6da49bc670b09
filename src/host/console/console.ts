// The host's terminal or pipes, as `pennos` and `pennfat` see them.

import { fstatSync } from 'node:fs';
import { neverBlock } from '../output/output-streams.js';
import type { ControlKey, HostConsole } from './host-console.js';
import { pipeConsole } from './pipe-console.js';
import { ttyConsole } from './tty-console.js';

/**
 * At a terminal, Ctrl-C and Ctrl-Z go to `onKey`, whether they come as keys or as signals. Piped input cannot
 * react to them: its later lines would run regardless. So there Ctrl-C is among the signals that end the whole run.
 */
export function openConsole(onKey: (key: ControlKey) => void): HostConsole & { readonly endsOn: NodeJS.Signals[] } {
  neverBlock(process.stdout);
  neverBlock(process.stderr);
  if (!process.stdin.isTTY) return { ...inOrder(pipeConsole()), endsOn: ['SIGINT'] };
  process.on('SIGINT', () => onKey('interrupt'));
  if (process.platform !== 'win32') process.on('SIGTSTP', () => onKey('suspend'));
  return { ...inOrder(ttyConsole(onKey)), endsOn: [] };
}

/** Output and errors that share a terminal go through one queue, or an error could overtake earlier output. */
function inOrder(plain: HostConsole): HostConsole {
  const isShared = process.stdout.isTTY && fstatSync(1).rdev === fstatSync(2).rdev && process.stderr.isTTY;
  return isShared ? { ...plain, write: (bytes) => plain.write(bytes, false) } : plain;
}
