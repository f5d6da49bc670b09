// Holds where the user is on the screen: the layout, the focused pane, the selections and the scroll positions.
import { ROOT_BLOCK } from '../../abi/fat-values.js';
import { LAYOUT_NAMES, type LayoutName, type PaneName, type ScreenRequest } from '../../lessons/lesson.js';
import { Scroll } from '../draw/scroll.js';
import type { View } from '../history/view.js';
import { type DiskSelection, firstSelectedBlock, selectBlock, selectNextFile } from '../panes/disk/disk-selection.js';
import { neighbour } from '../panes/neighbour.js';
import { selectablePids } from '../panes/processes/process-selection.js';
import { TimeAxis } from '../panes/timeline/time-axis.js';
import { FOCUSABLE_PANES } from './layout.js';

export class Navigation {
  /** Keys are either typed at the shell or control the dashboard. */
  mode: 'shell' | 'controls' = 'shell';
  layout: LayoutName = 'overview';
  /** The pane that has the focus in the controls mode. */
  pane: PaneName = 'processes';
  zoomed = false;
  /** True while the details of the selected process, file or block fill the screen. */
  inspecting = false;
  /** True while a lesson highlights the border of `pane`. */
  isPaneHighlighted = false;
  /** The PIDs, and the names of processes and paths of files, that a lesson highlights. */
  highlightedNames: readonly string[] = [];
  selectedPid: number | undefined;
  diskSelection: DiskSelection | undefined;
  /** An index into `HELP_PAGES`. */
  helpPage = 0;
  readonly timeAxis = new TimeAxis();
  readonly scrolls = {
    shell: new Scroll(true),
    processes: new Scroll(),
    scheduler: new Scroll(),
    fat: new Scroll(),
    timeline: new Scroll(true),
    'open-files': new Scroll(),
    'descriptor-tables': new Scroll(),
    'open-file-table': new Scroll(),
    inspector: new Scroll(),
    dialog: new Scroll(),
  };
  /** The layout that the lesson last asked for. The user's own choice stands until the lesson asks for another. */
  private lessonLayout: LayoutName | undefined;
  private hasShell = true;

  get focusedPane(): PaneName {
    return this.mode === 'shell' ? 'shell' : this.pane;
  }

  /** Keeps the dashboard in the controls mode, for a scenario that has no shell to type at. */
  disableShell(): void {
    this.hasShell = false;
    this.mode = 'controls';
  }

  setLayout(layout: LayoutName): void {
    this.layout = layout;
    this.zoomed = this.inspecting = this.isPaneHighlighted = false;
    if (!FOCUSABLE_PANES[layout].includes(this.pane)) this.pane = FOCUSABLE_PANES[layout][1] ?? 'shell';
  }

  cycleLayout(): void {
    this.setLayout(LAYOUT_NAMES[LAYOUT_NAMES.indexOf(this.layout) + 1] ?? LAYOUT_NAMES[0]);
  }

  toggleZoom(): void {
    this.zoomed = !this.zoomed;
    this.inspecting = false;
  }

  /** Handles Esc, which closes the inspector or else switches between the shell and the controls. */
  switchMode(view: View): void {
    if (this.mode === 'shell') {
      this.mode = 'controls';
      if (!this.inspecting) this.focusPane(this.pane, view);
    } else if (this.inspecting) this.inspecting = false;
    else if (this.hasShell) this.startTyping();
  }

  /** Gives the keys to the shell, and makes sure that its prompt is on screen. */
  startTyping(): void {
    this.mode = 'shell';
    this.inspecting = this.isPaneHighlighted = false;
    this.zoomed &&= this.pane === 'shell';
    this.scrolls.shell.reset();
  }

  focusPane(pane: PaneName, view: View): void {
    this.showPane(pane);
    this.inspecting = this.isPaneHighlighted = false;
    // Moving by no rows selects something if the old selection has gone.
    if (pane === 'processes' || pane === 'fat') this.moveUpOrDown(0, view);
  }

  showTimeline(): void {
    if (!FOCUSABLE_PANES[this.layout].includes('timeline')) this.setLayout('cpu');
    if (this.zoomed) this.pane = 'timeline';
    this.inspecting = false;
  }

  focusNextPane(by: number, view: View): void {
    const panes = FOCUSABLE_PANES[this.zoomed ? 'overview' : this.layout];
    this.focusPane(panes.at((panes.indexOf(this.pane) + by) % panes.length) ?? 'shell', view);
  }

  /** Handles the up and down keys, which move the selection if the pane has one and otherwise scroll. */
  moveUpOrDown(by: number, { processes, disk }: View): void {
    const { pane, layout, zoomed } = this;
    if (this.inspecting) this.scrolls.inspector.move(by);
    else if (pane === 'processes')
      this.selectedPid = neighbour(selectablePids(processes, layout, zoomed), this.selectedPid, by);
    else if (pane === 'fat') this.diskSelection = selectNextFile(disk, this.diskSelection, by);
    else this.scrolls[pane].move(by);
  }

  /** Moves the selection by some blocks. If a file is selected, its first block is selected instead. */
  moveBlock(by: number, view: View): void {
    const block = firstSelectedBlock(view.disk, this.diskSelection);
    this.selectBlock(this.diskSelection?.kind === 'block' ? block + by : block, view);
  }

  selectBlock(block: number, { disk }: View): void {
    this.inspecting &&= this.pane === 'fat';
    this.showPane('fat');
    this.diskSelection = selectBlock(disk, block);
  }

  /** Handles Enter, which opens the inspector, goes on from a file to its first block, and then closes it. */
  inspect(view: View): void {
    this.scrolls.inspector.reset();
    const isInspectingFile = this.inspecting && this.pane === 'fat' && this.diskSelection?.kind === 'file';
    const firstBlock = firstSelectedBlock(view.disk, this.diskSelection);
    if (isInspectingFile && firstBlock > 0) this.selectBlock(firstBlock, view);
    else if (this.pane === 'processes' || this.pane === 'fat') this.inspecting = !this.inspecting;
    else this.zoomed = !this.zoomed;
  }

  /** Sets up the screen as a lesson asks. */
  applyScreenRequest({ paneRequest, layout, highlighted }: ScreenRequest, view: View): void {
    if (layout && layout !== this.lessonLayout) this.setLayout(layout);
    this.lessonLayout = layout;
    this.highlightedNames = highlighted;
    for (const scroll of Object.values(this.scrolls)) scroll.reset();
    this.timeAxis.reset();
    this.zoomed = paneRequest?.kind === 'zoom';
    this.isPaneHighlighted = paneRequest?.kind === 'show';
    if (paneRequest?.kind === 'inspect') this.selectByName(paneRequest.target, view);
    else if (paneRequest?.kind === 'block') this.selectBlock(paneRequest.block, view);
    else if (paneRequest) this.showPane(paneRequest.pane);
    this.inspecting = paneRequest?.kind === 'inspect' || paneRequest?.kind === 'block';
  }

  private selectByName(pidOrPath: string, { disk }: View): void {
    const isPid = /^\d+$/.test(pidOrPath);
    const file = disk.tree.filesAt(pidOrPath)[0];
    this.pane = isPid ? 'processes' : 'fat';
    if (isPid) this.selectedPid = Number(pidOrPath);
    else if (pidOrPath === '/') this.diskSelection = selectBlock(disk, ROOT_BLOCK);
    else this.diskSelection = { kind: 'file', slot: file?.slot ?? -1 };
  }

  /** Goes back to the overview if the present layout does not have the pane. */
  private showPane(pane: PaneName): void {
    this.pane = pane;
    if (!FOCUSABLE_PANES[this.layout].includes(pane) && !this.zoomed) this.layout = 'overview';
  }
}
