// Shows how far long work has got, on one line of standard error, if that is a terminal.

/** Work that is over sooner than this shows nothing. */
const QUIET_MS = 500;
const REDRAW_MS = 100;

/** `done` goes from 0 to 1. */
export type ReportProgress = (label: string, done: number) => void;

interface Terminal {
  readonly isTTY?: boolean;
  write(text: string): unknown;
}

/** The line is erased when the work ends, also if it fails. Later reports are ignored. */
export function withProgress<Result>(
  work: (report: ReportProgress) => Result,
  terminal: Terminal = process.stderr,
): Result {
  if (!terminal.isTTY) return work(() => {});
  let dueAt = performance.now() + QUIET_MS;
  let shown = '';
  try {
    return work((label, done) => {
      if (performance.now() < dueAt) return;
      dueAt = performance.now() + REDRAW_MS;
      const line = `${label}: ${Math.floor(100 * Math.min(1, done))}%`.padEnd(shown.length);
      if (line !== shown) terminal.write(`\r${line}`);
      shown = line;
    });
  } finally {
    dueAt = Infinity;
    if (shown) terminal.write(`\r${' '.repeat(shown.length)}\r`);
  }
}
