// The host's terminal or pipes, as `pennos` and `pennfat` see them.

import type { ControlKey, HostConsole } from './host-console.js';
import { pipeConsole } from './pipe-console.js';
import { ttyConsole } from './tty-console.js';

/**
 * At a terminal, Ctrl-C and Ctrl-Z go to `onKey`, whether they come as keys or as signals. Piped input cannot
 * react to them: its later lines would run regardless. So there Ctrl-C is among the signals that end the whole run.
 */
export function openConsole(onKey: (key: ControlKey) => void): HostConsole & { readonly endsOn: NodeJS.Signals[] } {
  if (!process.stdin.isTTY) return { ...pipeConsole(), endsOn: ['SIGINT'] };
  process.on('SIGINT', () => onKey('interrupt'));
  if (process.platform !== 'win32') process.on('SIGTSTP', () => onKey('suspend'));
  return { ...ttyConsole(onKey), endsOn: [] };
}
