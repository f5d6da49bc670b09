// Gathers what the sections of the Scheduler pane draw from.
import { useIsZoomed, useLabel, useListedProcesses, useScroll, useView } from '../hooks.js';

export function useSchedulerContext() {
  return {
    ...useView('scheduler', 'processes', 'locks', 'timeline', 'log', 'isBeforeChoice'),
    label: useLabel(),
    listed: useListedProcesses(),
    scroll: useScroll('scheduler'),
    isZoomed: useIsZoomed(),
  };
}

export type SchedulerContext = ReturnType<typeof useSchedulerContext>;
