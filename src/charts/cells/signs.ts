// The characters that a chart is drawn with in a terminal, and the legend that explains them.
import type { Line } from '../../text/line.js';
import { type Chart, hasDeadlines } from '../chart.js';

export const SIGN = {
  ran: '█',
  ranInPart: '▒',
  ready: '░',
  blocked: '·',
  stopped: '=',
  zombie: '_',
  release: '↓',
  deadline: '│',
  miss: '×',
  landmark: '↑',
  edge: '│',
  switching: '~',
  moved: '»',
  holds: '━',
} as const;

/** Explains the signs that the rows use. The least obvious come first, since a narrow screen cuts the legend short. */
export function legendOf(
  chart: Chart,
  rows: { readonly cpus: readonly Line[]; readonly lanes: readonly Line[] },
): string[] {
  const textOf = (lines: readonly Line[]): string => lines.flatMap((line) => line.map(({ text }) => text)).join('');
  const [cpus, lanes] = [textOf(rows.cpus), textOf(rows.lanes)];
  const dueAtRelease = chart.jobs.every(({ timing }) => timing?.deadline === timing?.period);
  const release = dueAtRelease ? 'release and deadline' : 'release';
  const meanings = [
    [cpus + lanes, SIGN.ranInPart, 'shared column'],
    [cpus, SIGN.moved, 'moved'],
    [cpus, SIGN.switching, 'switching'],
    [lanes, SIGN.release, hasDeadlines(chart) ? release : 'arrives'],
    [lanes, SIGN.deadline, 'deadline'],
    [lanes, SIGN.ran, 'ran'],
    [lanes, SIGN.ready, 'ready'],
    [lanes, SIGN.blocked, 'blocked'],
    [lanes, SIGN.holds, 'holds'],
    [lanes, SIGN.stopped, 'stopped'],
    [lanes, SIGN.zombie, 'zombie'],
  ] as const;
  return meanings.flatMap(([text, sign, meaning]) => (text.includes(sign) ? `${sign} ${meaning}` : []));
}
