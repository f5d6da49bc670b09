// Draws the latest events and system calls as rows, which the Timeline pane shows below its chart.
import { fit, type Line, muted, spaces, type Tone } from '../../../text/line.js';
import type { Scroll } from '../../draw/scroll.js';
import type { View } from '../../history/view.js';
import { describeEvent, formatTickTime, labelOf } from '../../sentences/describe.js';
import type { LogEntry } from './log-view.js';

const LABEL_WIDTH = 15;
const EVENT_TONES: Partial<Record<LogEntry['event']['type'], Tone>> = { scheduled: 'muted', syscall: 'accent' };

export function eventLog(view: Pick<View, 'processes' | 'log' | 'tick'>, height: number, scroll: Scroll): Line[] {
  const { workload } = view.processes;
  const tickWidth = Math.max(4, formatTickTime(view, view.tick + 1).length);
  const timeOf = ({ tick, isAfterChoice }: LogEntry): string =>
    formatTickTime(view, workload && isAfterChoice ? tick + 1 : tick);
  const draw = (entry: LogEntry): Line => [
    muted(`${timeOf(entry).padStart(tickWidth)} `),
    ...fit([labelOf(entry.who)], LABEL_WIDTH - 1),
    spaces(1),
    { text: describeEvent(view, entry), tone: EVENT_TONES[entry.event.type], bold: entry.tick >= view.tick },
  ];
  const heading = `${(workload ? 'TIME' : 'TICK').padStart(tickWidth)} ${'PROCESS'.padEnd(LABEL_WIDTH)}EVENT LOG`;
  const entries = view.log.entries.filter(({ tick }) => tick >= (workload?.start ?? 0));
  return [[muted(heading)], ...scroll.window(entries, draw, height - 1)];
}
