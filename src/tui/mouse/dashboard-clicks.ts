// Carries out a click on a dashboard: on a pane, a process, a file, a block, a time or an entry of a dialog.
import { clickInDialog } from '../dialogs/dialogs.js';
import type { Hit } from '../draw/hit.js';
import type { Controls } from '../input/controls.js';
import { FOCUSABLE_PANES } from '../layout/layout.js';
import type { DiskSelection } from '../panes/disk/disk-selection.js';
import { selectablePids } from '../panes/processes/process-selection.js';
import { goToTime } from '../panes/timeline/go-to-time.js';
import { timeAt } from '../panes/timeline/time-targets.js';

export function clickInDashboard(dashboard: Controls, hit: Hit): void {
  const { dialog, navigation } = dashboard;
  const { pane, target } = hit;
  if (dialog) clickInDialog(dashboard, dialog, hit);
  // Only the bars above and below belong to no pane. A click there closes an inspector that the user has opened.
  else if (pane === undefined) navigation.inspecting &&= navigation.mode === 'shell';
  else {
    dashboard.notice = undefined;
    if (target?.kind === 'process') clickProcess(dashboard, target.pid, pane);
    else if (target?.kind === 'file' || target?.kind === 'block') clickOnDisk(dashboard, target);
    else focus(dashboard, pane);
    if (target?.kind === 'time') goToTime(dashboard, timeAt(target, hit.offset));
  }
}

/** A pane that cannot have the focus, such as the diagram of states, still gives the keys to the controls. */
function focus({ navigation, playback, unavailable }: Controls, name: string): void {
  const pane = FOCUSABLE_PANES[navigation.zoomed ? 'overview' : navigation.layout].find((each) => each === name);
  if (pane === 'shell' && !unavailable.machine) navigation.startTyping();
  else {
    if (pane) navigation.focusPane(pane, playback.view);
    navigation.mode = 'controls';
  }
}

/** A process that is clicked in a queue is selected in the Processes pane, if that pane is on screen and lists it. */
function clickProcess(dashboard: Controls, pid: number, pane: string): void {
  const { navigation, playback } = dashboard;
  const { layout, zoomed } = navigation;
  const isListed = selectablePids(playback.view.processes, layout, zoomed).includes(pid);
  if (!isListed || (zoomed && pane !== 'processes')) {
    focus(dashboard, pane);
    if (pid < 0) dashboard.notice = 'That job has not arrived yet.';
  } else if (navigation.focusedPane === 'processes' && navigation.selectedPid === pid) inspect(dashboard);
  else {
    navigation.selectedPid = pid;
    focus(dashboard, 'processes');
    if (pane !== 'processes') navigation.scrolls.processes.followSelection();
  }
}

function clickOnDisk(dashboard: Controls, selection: DiskSelection): void {
  const { navigation } = dashboard;
  const isSelected = navigation.focusedPane === 'fat' && isSameSelection(selection, navigation.diskSelection);
  navigation.diskSelection = selection;
  // A file's inspector has a map of blocks too, from which a click goes on to the block's bytes.
  if (navigation.inspecting) navigation.scrolls.inspector.reset();
  else if (isSelected) inspect(dashboard);
  else focus(dashboard, 'fat');
  navigation.mode = 'controls';
}

const isSameSelection = (a: DiskSelection, b: DiskSelection | undefined): boolean =>
  a.kind === 'file' ? b?.kind === 'file' && a.slot === b.slot : b?.kind === 'block' && a.block === b.block;

function inspect(dashboard: Controls): void {
  const { navigation, playback, unavailable } = dashboard;
  if (unavailable.machine) dashboard.notice = unavailable.machine;
  else if (!navigation.inspecting) navigation.inspect(playback.view);
}
