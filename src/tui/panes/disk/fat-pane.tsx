// Draws the FAT pane: a map of the blocks, the directory, and a row about the selection or the latest change.
import type { ReactNode } from 'react';
import { formatMode, formatTime } from '../../../abi/files.js';
import { type FileInfo, OWNER } from '../../../events/disk-events.js';
import {
  clickable,
  flow,
  joinLines,
  type Line,
  muted,
  type Size,
  spaces,
  span,
  strong,
  widthOf,
} from '../../../text/line.js';
import { textWidth } from '../../../text/width.js';
import { inside, Panel } from '../../draw/panel.js';
import type { Scroll } from '../../draw/scroll.js';
import { type Column, digitsOf, highlight, table } from '../../draw/table.js';
import { shareRows } from '../../layout/share-rows.js';
import {
  type PaneProps,
  useDiskSelection,
  useHighlightedNames,
  useIsZoomed,
  useLayout,
  useScroll,
  useView,
} from '../hooks.js';
import {
  blockMap,
  type DiskAtTick,
  describeBlock,
  describeChain,
  FREED,
  hasJustChanged,
  OTHER_OWNERS,
  ownerMark,
} from './block-map.js';
import { type DiskSelection, firstSelectedBlock } from './disk-selection.js';
import { CHAIN_END, type DiskView } from './disk-view.js';

const ROWS_FOR_TABLE = 4;
const WIDTH_FOR_TIMES = 100;

export function FatPane({ frame }: PaneProps): ReactNode {
  const view = useView('disk', 'tick');
  const scroll = useScroll('fat');
  const isZoomed = useIsZoomed();
  const highlightedNames = useHighlightedNames();
  const lastSelection = useDiskSelection();
  const mapShare = useLayout() === 'disk' ? 1 / 3 : 1 / 2;
  const { disk } = view;
  const { width, height } = inside(frame);
  const selection = frame.focused ? lastSelection : undefined;
  const highlightedSlots = disk.directory.filter(({ name }) => highlightedNames.includes(name)).map(({ slot }) => slot);
  const marked = selection ? [selection] : highlightedSlots.map((slot): DiskSelection => ({ kind: 'file', slot }));
  const [mapRows = 0] = shareRows(height, [
    { least: 4, wanted: Math.floor(height * (isZoomed ? 1 / 4 : mapShare)), rank: 2 },
    { least: 2, wanted: 2, rank: 1 }, // One row of the directory, and the last row.
  ]);
  const { lines: map, blocksPerCell } = blockMap(view, { width, height: mapRows }, marked);
  const entries = isZoomed ? fatEntries(disk, { width, height: Math.floor(height / 3) }, selection) : [];
  const room = { width, height: height - map.length - entries.length - 1 };
  const isTable = room.height >= ROWS_FOR_TABLE;
  const files = isTable
    ? directoryTable(disk, room, scroll, selection, highlightedSlots)
    : fileNames(disk, room, selection);
  const filler = Array.from({ length: room.height - files.length }, () => []);
  const lastRow = selection ? describeSelection(disk, selection) : lastChange(view);
  const used = `${disk.blocks - disk.freeBlocks}/${disk.blocks}`;
  const detail =
    blocksPerCell > 1 ? `${used}, ${blocksPerCell} blocks a cell` : `${used} blocks of ${disk.blockSize} B`;
  const more = isTable ? scroll.note : undefined;
  const footnote = legend(disk, width - (more ? more.length + 2 : 0));
  const lines = [...map, ...entries, ...files, ...filler, lastRow];
  return <Panel frame={frame} title="FAT" detail={[muted(detail)]} footnote={footnote} more={more} lines={lines} />;
}

const fileName = ({ name, unlinked }: FileInfo): string => (unlinked ? `${name} (deleted, open)` : name);

/** Lists the files by name only, several to a row, where there is no room for a table. */
function fileNames(disk: DiskView, room: Size, selection: DiskSelection | undefined): Line[] {
  const isSelected = ({ slot }: FileInfo): boolean => selection?.kind === 'file' && selection.slot === slot;
  const draw = (file: FileInfo): Line => {
    const name = { text: fileName(file), tone: file.slot, inverse: isSelected(file) };
    return clickable([{ ...ownerMark(file.slot), inverse: true }, spaces(1), name], { kind: 'file', slot: file.slot });
  };
  if (disk.files.size === 0) return [[muted('no files')]];
  const files = disk.directory;
  if (flow(files, draw, { ...room, height: room.height + 1 }).length <= room.height) return flow(files, draw, room);
  // Not all the files fit, so the selected one and the most recently changed come first.
  const latestFirst = files.sort(
    (a, b) => Number(isSelected(b)) - Number(isSelected(a)) || b.mtime - a.mtime || b.slot - a.slot,
  );
  return flow(latestFirst, draw, room);
}

function directoryTable(
  disk: DiskView,
  { width, height }: Size,
  scroll: Scroll,
  selection: DiskSelection | undefined,
  highlightedSlots: readonly number[],
): Line[] {
  const files = disk.directory;
  const nameWidth = files.reduce((most, file) => Math.max(most, textWidth(fileName(file))), 8);
  const time: Column<FileInfo> = {
    title: 'MODIFIED',
    width: 20,
    left: true,
    cell: ({ mtime }) => muted(formatTime(mtime)),
  };
  const { header, row } = table<FileInfo>([
    { title: ' ', cell: ({ slot }) => ({ ...ownerMark(slot), inverse: true }) },
    {
      title: 'NAME',
      width: Math.min(nameWidth, Math.floor(width * 0.4)),
      left: true,
      cell: (file) => ({ text: fileName(file), tone: file.slot, inverse: highlightedSlots.includes(file.slot) }),
    },
    { title: 'MODE', cell: (file) => span(formatMode(file)) },
    { title: 'SIZE', width: digitsOf(files.map(({ size }) => size)), cell: ({ size }) => span(String(size)) },
    ...(width >= WIDTH_FOR_TIMES ? [time] : []),
    {
      title: ' BLOCKS',
      left: true,
      cell: ({ firstBlock }) => span(` ${describeChain(disk.chainFrom(firstBlock), ', ', 40)}`),
    },
  ]);
  const selected = files.findIndex(({ slot }) => selection?.kind === 'file' && slot === selection.slot);
  const draw = (file: FileInfo): Line =>
    clickable(
      file === files[selected] ? highlight(row(file), width) : row(file),
      { kind: 'file', slot: file.slot },
      width,
    );
  return [header, ...scroll.window(files, draw, height - 1, selected >= 0 || selection ? selected : files.length - 1)];
}

/** Draws the entries of the FAT itself, a page at a time. The page shown is the one with the selection. */
function fatEntries(disk: DiskView, { width, height }: Size, selection: DiskSelection | undefined): Line[] {
  const digits = String(disk.blocks).length;
  const cellWidth = digits + Math.max(3, digits) + 3;
  const perRow = Math.max(1, Math.floor(width / cellWidth));
  const perPage = perRow * Math.max(1, height - 2);
  const selected = firstSelectedBlock(disk, selection);
  const first = selected - (selected % perPage);
  const last = Math.min(disk.blocks, first + perPage - 1);
  const entry = (block: number): Line => {
    const next = disk.fat[block] ?? 0;
    const link = next === CHAIN_END ? 'end' : String(next);
    const text = block === 0 ? 'hdr' : link;
    const tone = block === 0 ? 'muted' : ownerMark(disk.owners[block] ?? OWNER.free).tone;
    const line = [
      muted(`${String(block).padStart(digits)}:`),
      { text: text.padEnd(Math.max(3, digits)), tone, inverse: block === selected && block > 0 },
    ];
    return block === 0 ? line : clickable(line, { kind: 'block', block });
  };
  const rows: Line[] = [[muted(`FAT entries ${first}-${last}: the next block, 0 if free`)]];
  for (let start = first; start <= last; start += perRow) {
    rows.push(
      joinLines(Array.from({ length: Math.min(perRow, last + 1 - start) }, (_, index) => entry(start + index))),
    );
  }
  return [...rows, []];
}

function legend({ owners, freeBlocks }: DiskView, width: number): Line {
  const item = (owner: number, prefix = ''): Line => [
    ownerMark(owner),
    muted(` ${prefix}${OTHER_OWNERS[owner]?.name}`),
  ];
  const faults = [OWNER.damaged, OWNER.leaked].filter((owner) => owners.includes(owner)).map((owner) => item(owner));
  const items = [
    item(OWNER.free, `${freeBlocks} `),
    ...faults,
    item(OWNER.root),
    [strong('A'), muted(' new')],
    [FREED, muted(' freed')],
  ];
  while (widthOf(joinLines(items)) > width - 2 && items.length > 1) items.pop();
  return joinLines(items);
}

function describeSelection(disk: DiskView, selection: DiskSelection): Line {
  if (selection.kind === 'block')
    return [strong(`block ${selection.block}: `), span(describeBlock(disk, selection.block))];
  const file = disk.files.get(selection.slot);
  return file
    ? [strong(`${file.name}: `, file.slot), span(describeChain(disk.chainFrom(file.firstBlock)) || 'no blocks')]
    : [];
}

function lastChange(view: DiskAtTick): Line {
  const { written, freed, changedAt } = view.disk;
  if (changedAt < 0) return [];
  const list = (verb: string, blocks: readonly number[]): string[] => {
    const sorted = [...new Set(blocks)].sort((a, b) => a - b);
    return sorted.length > 0 ? [`${verb} ${describeChain(sorted, ', ', 20)}`] : [];
  };
  const text = `tick ${changedAt} ${[...list('freed', freed), ...list('wrote', written)].join('; ')}`;
  return [hasJustChanged(view) ? strong(text) : muted(text)];
}
