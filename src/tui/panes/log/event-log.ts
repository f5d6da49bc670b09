// The latest events, system calls included, as rows below the chart.

import type { Line, Tone } from '../../../text/line.js';
import { fit, muted, spaces } from '../../../text/line.js';
import type { Scroll } from '../../draw/scroll.js';
import type { View } from '../../history/view.js';
import { describeEvent, labelOf, moment } from '../../sentences/describe.js';
import type { LogEntry } from './log-view.js';

const LABEL_WIDTH = 15;
const EVENT_TONES: Partial<Record<LogEntry['event']['type'], Tone>> = { scheduled: 'muted', syscall: 'accent' };

export function eventLog(view: View, height: number, scroll: Scroll): Line[] {
  const { workload } = view.processes;
  const tickWidth = Math.max(4, moment(view, view.tick + 1).length);
  const timeOf = ({ tick, isLate }: LogEntry): string => moment(view, workload && isLate ? tick + 1 : tick);
  const draw = (entry: LogEntry): Line => [
    muted(`${timeOf(entry).padStart(tickWidth)} `),
    ...fit([labelOf(entry.who)], LABEL_WIDTH - 1),
    spaces(1),
    {
      text: describeEvent(view, entry),
      tone: EVENT_TONES[entry.event.type],
      bold: entry.tick >= view.tick,
    },
  ];
  return [
    [muted(`${(workload ? 'TIME' : 'TICK').padStart(tickWidth)} ${'PROCESS'.padEnd(LABEL_WIDTH)}EVENT LOG`)],
    ...scroll.window(
      view.log.entries.filter(({ tick }) => tick >= (workload?.start ?? 0)),
      draw,
      height - 1,
    ),
  ];
}
