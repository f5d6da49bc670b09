// Two panes that show each process's file descriptors, and the open-file table that those point into.
import type { ReactNode } from 'react';
import { F_READ } from '../../../abi/constants.js';
import type { OpenFileInfo } from '../../../events/process-events.js';
import { type Line, muted, type Span, span, strong } from '../../../text/line.js';
import { shortened } from '../../../text/width.js';
import { inside, Panel } from '../../draw/panel.js';
import type { Scroll } from '../../draw/scroll.js';
import { type Column, fittedTable } from '../../draw/table.js';
import type { View } from '../../history/view.js';
import { modeName, openFileName, shortState } from '../../sentences/describe.js';
import { type PaneProps, useHighlightedNames, useHighlightedSlots, useLabel, useScroll, useView } from '../hooks.js';
import type { ProcessRecord } from '../processes/processes-view.js';

const LONGEST_LABEL = 14;

/** A row of the open-file table looks the same in both panes. Rows that lead to the terminal stay plain. */
const rowName = ({ id, kind }: OpenFileInfo): Span => (kind === 'terminal' ? span(`#${id}`) : strong(`#${id}`, 'warn'));

/** The newest items are the ones being talked about, so a list that is too long loses its start. */
function lastRows<Item>(
  scroll: Scroll,
  items: readonly Item[],
  draw: (item: Item) => Line,
  height: number,
): [Line[], string] {
  return [scroll.windowFromTop(items, draw, Math.max(0, height), items.length - 1), scroll.note];
}

export function DescriptorTablesPane({ frame }: PaneProps): ReactNode {
  const view = useView('processes', 'tick');
  const label = useLabel();
  const scroll = useScroll('descriptor-tables');
  const { width, height } = inside(frame);
  const { alive, openFiles } = view.processes;
  const processes = [...alive.values()];
  const inUse = processes.flatMap(({ descriptors }) => descriptors.flatMap((id, fd) => (id === null ? [] : [fd])));
  const fds = [...new Set([0, 1, 2, ...inUse])].sort((a, b) => a - b);
  const descriptorColumn = (fd: number): Column<ProcessRecord> => ({
    title: String(fd),
    cell: ({ descriptors }) => {
      const file = openFiles.get(descriptors[fd] ?? -1);
      return file ? rowName(file) : muted('·');
    },
  });
  const { header, row } = fittedTable<ProcessRecord>(processes, width, [
    { title: 'PROCESS', left: true, cell: ({ who }) => ({ ...label(who), text: shortened(who.label, LONGEST_LABEL) }) },
    { title: 'STATE', left: true, dropOrder: 1, cell: (process) => span(shortState(view, process)) },
    ...fds.map(descriptorColumn),
  ]);
  const [rows, more] = lastRows(scroll, processes, row, height - 1);
  return (
    <Panel
      frame={frame}
      title="Descriptor tables"
      lines={[header, ...rows]}
      footnote={[muted('0 input  1 output  2 errors')]}
      more={more}
    />
  );
}

export function OpenFileTablePane({ frame }: PaneProps): ReactNode {
  const view = useView('processes', 'disk');
  const names = useHighlightedNames();
  const slots = useHighlightedSlots();
  const scroll = useScroll('open-file-table');
  const { width, height } = inside(frame);
  const files = [...view.processes.openFiles.values()].sort((a, b) => a.id - b.id);
  const hasOffset = ({ kind }: OpenFileInfo): boolean => kind === 'file' || kind === 'host';
  const { header, row } = fittedTable<OpenFileInfo>(files, width, [
    { title: 'ROW', left: true, cell: rowName },
    { title: 'REFS', dropOrder: 2, cell: ({ references }) => span(String(references)) },
    { title: 'MODE', left: true, cell: ({ mode }) => span(modeName(mode)) },
    { title: 'OFFSET', dropOrder: 1, cell: (file) => span(hasOffset(file) ? String(file.offset) : '') },
    {
      title: 'FILE',
      left: true,
      // A path needs its full width, even if other columns must go.
      width: view.disk.tree.hasSubdirectories ? undefined : 8,
      cell: (file) => ({
        text: describeFile(view, file, Math.floor(width / 2)),
        inverse: file.slot === undefined ? names.includes(file.name) : slots.includes(file.slot),
      }),
    },
  ]);
  const [rows, more] = lastRows(scroll, files, row, height - 1);
  return <Panel frame={frame} title="Open-file table" lines={[header, ...rows]} more={more} />;
}

/** The kernel makes the row for a pipe's read end, and then the row for its write end. */
function describeFile(view: Pick<View, 'disk'>, file: OpenFileInfo, room: number): string {
  return file.kind === 'pipe' && file.mode !== F_READ ? `pipe to #${file.id - 1}` : openFileName(view, file, room);
}
