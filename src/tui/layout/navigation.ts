// Where the lecturer is looking: which mode has the keys, which pane is chosen, and what is selected in it.

import { LAYOUT_NAMES, type LayoutName, type PaneName, type Scene } from '../../lessons/lesson.js';
import type { Span } from '../../text/line.js';
import { Scroll } from '../draw/scroll.js';
import { isSystem, type ProcessLabel } from '../history/process-label.js';
import type { View } from '../history/view.js';
import { processTree } from '../panes/processes/process-tree.js';
import type { ProcessRecord } from '../panes/processes/processes-view.js';
import { TimeAxis } from '../panes/timeline/time-axis.js';
import { PANES_IN } from './layout.js';

export type DiskSelection =
  { readonly kind: 'file'; readonly slot: number } | { readonly kind: 'block'; readonly block: number };

export class Navigation {
  mode: 'shell' | 'controls' = 'shell';
  layout: LayoutName = 'overview';
  pane: PaneName = 'processes';
  zoomed = false;
  /** The selection of the chosen pane fills the screen. */
  inspecting = false;
  /** A lesson points at the chosen pane. */
  pointedAt = false;
  pid: number | undefined;
  onDisk: DiskSelection | undefined;
  /** An index into `HELP_PAGES`. */
  helpPage = 0;
  readonly timeAxis = new TimeAxis();
  readonly scrolls = {
    shell: new Scroll(true),
    processes: new Scroll(),
    scheduler: new Scroll(),
    fat: new Scroll(),
    timeline: new Scroll(true),
    inspector: new Scroll(),
    dialog: new Scroll(),
  };
  /** The PIDs and names that a lesson lights up. */
  private lit: readonly string[] = [];
  /** The lecturer's own choice of layout stands until the lesson asks for another. */
  private lessonsLayout: LayoutName | undefined;

  private hasShell = true;

  /** For a stage that has no shell to type at. */
  lockControls(): void {
    this.hasShell = false;
    this.mode = 'controls';
  }

  get focused(): PaneName {
    return this.mode === 'shell' ? 'shell' : this.pane;
  }

  isLit(name: string): boolean {
    return this.lit.includes(name);
  }

  /** A process's label, lit if the lesson names it. */
  label({ label, tone, name, pid, job }: ProcessLabel): Span {
    const inverse = this.isLit(name) || (job === undefined && this.isLit(String(pid)));
    return { text: label, tone, inverse, bold: inverse };
  }

  /** Where the schedule is the subject, init and the shell are listed only while they compete. */
  listed({ processes }: View): ProcessRecord[] {
    const living = [...processes.alive.values()];
    if (!processes.workload && this.layout !== 'cpu') return living;
    return living.filter(({ who, state }) => !isSystem(who) || state !== 'blocked');
  }

  setLayout(layout: LayoutName): void {
    this.layout = layout;
    this.zoomed = this.inspecting = this.pointedAt = false;
    if (!PANES_IN[layout].includes(this.pane)) this.pane = PANES_IN[layout][1] ?? 'shell';
  }

  cycleLayout(): void {
    this.setLayout(LAYOUT_NAMES[LAYOUT_NAMES.indexOf(this.layout) + 1] ?? LAYOUT_NAMES[0]);
  }

  toggleZoom(): void {
    this.zoomed = !this.zoomed;
    this.inspecting = false;
  }

  /** Esc. */
  switchMode(view: View): void {
    if (this.mode === 'shell') {
      this.mode = 'controls';
      if (!this.inspecting) this.choose(this.pane, view);
    } else if (this.inspecting) this.inspecting = false;
    else if (this.hasShell) this.startTyping();
  }

  /** Nobody should type blind, so this uncovers the shell's last line. */
  startTyping(): void {
    this.mode = 'shell';
    this.inspecting = this.pointedAt = false;
    this.zoomed &&= this.pane === 'shell';
    this.scrolls.shell.reset();
  }

  choose(pane: PaneName, view: View): void {
    this.turnTo(pane);
    this.inspecting = this.pointedAt = false;
    if (pane === 'processes' || pane === 'fat') this.move(0, view);
  }

  /** Puts the chart on screen, if something else has its place. */
  uncoverTimeline(): void {
    if (!PANES_IN[this.layout].includes('timeline')) this.setLayout('cpu');
    if (this.zoomed) this.pane = 'timeline';
    this.inspecting = false;
  }

  cycle(by: number, view: View): void {
    const panes = PANES_IN[this.zoomed ? 'overview' : this.layout];
    this.choose(panes.at((panes.indexOf(this.pane) + by) % panes.length) ?? 'shell', view);
  }

  /** Up and down select where there is something to select, and scroll elsewhere. */
  move(by: number, view: View): void {
    if (this.inspecting) this.scrolls.inspector.move(by);
    else if (this.pane === 'processes') {
      this.pid = neighbour(this.selectable(view), this.pid, by);
    } else if (this.pane === 'fat') this.moveOnDisk(by, view);
    else this.scrolls[this.pane].move(by);
  }

  /** Starts from the first block of the selected file. */
  moveBlock(by: number, view: View): void {
    const { onDisk } = this;
    if (onDisk?.kind === 'block') this.selectBlock(onDisk.block + by, view);
    else this.selectBlock((onDisk && view.disk.files.get(onDisk.slot)?.firstBlock) || 1, view);
  }

  selectBlock(block: number, { disk }: View): void {
    this.inspecting &&= this.pane === 'fat';
    this.turnTo('fat');
    this.onDisk = { kind: 'block', block: Math.max(1, Math.min(disk.blocks, block)) };
  }

  /** Enter: goes one level deeper, and from the deepest back out. */
  inspect(view: View): void {
    this.scrolls.inspector.reset();
    const file =
      this.pane === 'fat' && this.onDisk?.kind === 'file' ? view.disk.files.get(this.onDisk.slot) : undefined;
    if (this.inspecting && file?.firstBlock) this.selectBlock(file.firstBlock, view);
    else if (this.pane === 'processes' || this.pane === 'fat') this.inspecting = !this.inspecting;
    else this.zoomed = !this.zoomed;
  }

  /** Shows what a lesson asks for. */
  follow({ sight, layout, lit }: Scene, view: View): void {
    if (layout && layout !== this.lessonsLayout) this.setLayout(layout);
    this.lessonsLayout = layout;
    this.lit = lit;
    for (const scroll of Object.values(this.scrolls)) scroll.reset();
    this.timeAxis.reset();
    this.zoomed = sight?.kind === 'zoom';
    this.pointedAt = sight?.kind === 'show';
    this.inspecting = sight?.kind === 'inspect';
    if (sight?.kind !== 'inspect') {
      if (sight?.kind === 'show') this.turnTo(sight.pane);
      else this.pane = sight?.pane ?? this.pane;
      return;
    }
    const isPid = /^\d+$/.test(sight.subject);
    this.pane = isPid ? 'processes' : 'fat';
    if (isPid) this.pid = Number(sight.subject);
    else
      this.onDisk = { kind: 'file', slot: view.disk.directory.find(({ name }) => name === sight.subject)?.slot ?? -1 };
  }

  /** A pane that this layout lacks brings the overview back. */
  private turnTo(pane: PaneName): void {
    this.pane = pane;
    if (!PANES_IN[this.layout].includes(pane) && !this.zoomed) this.layout = 'overview';
  }

  private selectable(view: View): number[] {
    const { workload, jobs } = view.processes;
    if (!workload)
      return (this.zoomed ? processTree(view.processes).map(({ process }) => process) : this.listed(view)).map(
        ({ pid }) => pid,
      );
    const added = this.listed(view).filter(({ who }) => who.job === undefined && !isSystem(who));
    return [...jobs, ...added].flatMap((process) => process?.pid ?? []);
  }

  private moveOnDisk(by: number, { disk }: View): void {
    const { onDisk } = this;
    if (by === 0 && onDisk?.kind === 'block') return;
    const current = onDisk?.kind === 'block' ? disk.owners[onDisk.block] : onDisk?.slot;
    const slot = neighbour(
      disk.directory.map((file) => file.slot),
      current,
      by,
    );
    this.onDisk = slot === undefined ? { kind: 'block', block: 1 } : { kind: 'file', slot };
  }
}

/** If `current` has gone from the list, the nearest one after it. */
function neighbour(list: readonly number[], current: number | undefined, by: number): number | undefined {
  const index = current === undefined ? -1 : list.indexOf(current);
  if (index < 0) return list.find((item) => item > (current ?? -1)) ?? list.at(-1);
  return list[index + by] ?? current;
}
