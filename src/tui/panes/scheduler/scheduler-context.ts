// Gathers what the sections of the Scheduler pane draw from.
import type { Span } from '../../../text/line.js';
import type { ProcessLabel } from '../../history/process-label.js';
import { useIsZoomed, useLabel, useListedProcesses, useScroll, useView } from '../hooks.js';

export function useSchedulerContext() {
  const label = useLabel();
  return {
    ...useView('scheduler', 'processes', 'locks', 'timeline', 'log', 'isBeforeChoice'),
    label: (who: ProcessLabel, room?: number): Span => ({
      ...label(who, room),
      target: { kind: 'process', pid: who.pid },
    }),
    listed: useListedProcesses(),
    scroll: useScroll('scheduler'),
    isZoomed: useIsZoomed(),
  };
}

export type SchedulerContext = ReturnType<typeof useSchedulerContext>;
