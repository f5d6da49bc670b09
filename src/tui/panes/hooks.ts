// The hooks through which a pane asks for what it draws. `App` provides the context that they read.
import { createContext, useContext } from 'react';
import type { LayoutName } from '../../lessons/lesson.js';
import type { Span } from '../../text/line.js';
import type { Frame } from '../draw/panel.js';
import type { Scroll } from '../draw/scroll.js';
import type { ProcessLabel } from '../history/process-label.js';
import type { View } from '../history/view.js';
import type { Navigation } from '../layout/navigation.js';
import type { DiskSelection } from './disk/disk-selection.js';
import { fittedLabel } from './fitted-label.js';
import { listedProcesses } from './processes/process-selection.js';
import type { ProcessRecord } from './processes/processes-view.js';
import type { TimeAxis } from './timeline/time-axis.js';

export interface PaneProps {
  readonly frame: Frame;
}

interface PaneState {
  readonly view: View;
  readonly navigation: Navigation;
}

export const PaneContext = createContext<PaneState | undefined>(undefined);

function usePaneState(): PaneState {
  const state = useContext(PaneContext);
  if (!state) throw new Error('a pane must be drawn inside a PaneContext');
  return state;
}

/** Returns the named parts of the view at the tick on screen, as in `useView('scheduler', 'tick')`. */
export function useView<Name extends keyof View>(...names: Name[]): Pick<View, Name> {
  const { view } = usePaneState();
  return Object.fromEntries(names.map((name) => [name, view[name]])) as Pick<View, Name>;
}

export const useScroll = (pane: keyof Navigation['scrolls']): Scroll => usePaneState().navigation.scrolls[pane];

/** Returns a function that draws a process's label in its colour, cut to `room` columns. */
export function useLabel(): (who: ProcessLabel, room?: number) => Span {
  const { view, navigation } = usePaneState();
  return (who, room) => fittedLabel(who, view.processes.workload?.outline, navigation.highlightedNames, room);
}

export const useIsZoomed = (): boolean => usePaneState().navigation.zoomed;

/** Tells whether the keys go to the shell, and not to the dashboard's controls. */
export const useIsTyping = (): boolean => usePaneState().navigation.mode === 'shell';

export function useListedProcesses(): ProcessRecord[] {
  const { view, navigation } = usePaneState();
  return listedProcesses(view.processes, navigation.layout);
}

/** Returns the slots of the files that a lesson highlights. */
export function useHighlightedSlots(): number[] {
  const { view, navigation } = usePaneState();
  return navigation.highlightedNames.flatMap((path) => view.disk.tree.filesAt(path)).map(({ slot }) => slot);
}

export const useLayout = (): LayoutName => usePaneState().navigation.layout;
export const useHighlightedNames = (): readonly string[] => usePaneState().navigation.highlightedNames;
export const useSelectedPid = (): number | undefined => usePaneState().navigation.selectedPid;
export const useDiskSelection = (): DiskSelection | undefined => usePaneState().navigation.diskSelection;
export const useTimeAxis = (): TimeAxis => usePaneState().navigation.timeAxis;
