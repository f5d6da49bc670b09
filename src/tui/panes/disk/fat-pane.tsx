// Draws the FAT pane: a map of the blocks, the files, and a row about the selection or the latest access.
import type { ReactNode } from 'react';
import { END_OF_CHAIN } from '../../../abi/fat-values.js';
import { OWNER } from '../../../events/disk-events.js';
import { clickable, joinLines, type Line, muted, type Size, span, strong, widthOf } from '../../../text/line.js';
import { shortenedPath } from '../../../text/width.js';
import { inside, Panel } from '../../draw/panel.js';
import { shareRows } from '../../layout/share-rows.js';
import {
  type PaneProps,
  useDiskSelection,
  useHighlightedSlots,
  useIsZoomed,
  useLayout,
  useScroll,
  useView,
} from '../hooks.js';
import { blockMap, describeBlock, describeChain, FREED, OTHER_OWNERS, ownerMark } from './block-map.js';
import { type DiskSelection, firstSelectedBlock, selectedBlocks } from './disk-selection.js';
import type { DiskView } from './disk-view.js';
import { fileNames, fileTable } from './file-list.js';
import { blocksOfLookup, lastAccess } from './last-access.js';

const ROWS_FOR_TABLE = 4;

export function FatPane({ frame }: PaneProps): ReactNode {
  const view = useView('disk', 'tick');
  const scroll = useScroll('fat');
  const isZoomed = useIsZoomed();
  const highlightedSlots = useHighlightedSlots();
  const lastSelection = useDiskSelection();
  const mapShare = useLayout() === 'disk' ? 1 / 3 : 1 / 2;
  const { disk } = view;
  const { width, height } = inside(frame);
  const selection = frame.focused ? lastSelection : undefined;
  const marked = markedBlocks(disk, selection, highlightedSlots);
  const [mapRows = 0] = shareRows(height, [
    { least: 4, wanted: Math.floor(height * (isZoomed ? 1 / 4 : mapShare)), rank: 2 },
    { least: 2, wanted: 2, rank: 1 }, // One row of the directory, and the last row.
  ]);
  const { lines: map, blocksPerCell } = blockMap(view, { width, height: mapRows }, marked);
  const entries = isZoomed ? fatEntries(disk, { width, height: Math.floor(height / 3) }, selection) : [];
  const room = { width, height: height - map.length - entries.length - 1 };
  const isTable = room.height >= ROWS_FOR_TABLE;
  const files = isTable ? fileTable(disk, room, scroll, selection, highlightedSlots) : fileNames(disk, room, selection);
  const filler = Array.from({ length: room.height - files.length }, () => []);
  const lastRow = selection ? describeSelection(disk, selection, width) : lastAccess(view, width);
  const used = `${disk.blocks - disk.freeBlocks}/${disk.blocks}`;
  const detail =
    blocksPerCell > 1 ? `${used}, ${blocksPerCell} blocks a cell` : `${used} blocks of ${disk.blockSize} B`;
  const more = isTable ? scroll.note : undefined;
  const footnote = legend(disk, width - (more ? more.length + 2 : 0));
  const lines = [...map, ...entries, ...files, ...filler, lastRow];
  return <Panel frame={frame} title="FAT" detail={[muted(detail)]} footnote={footnote} more={more} lines={lines} />;
}

/** The map marks the selection, or else what a lesson highlights, or else the way to the file that was opened last. */
function markedBlocks(
  disk: DiskView,
  selection: DiskSelection | undefined,
  highlightedSlots: readonly number[],
): number[] | undefined {
  if (selection) return selectedBlocks(disk, selection);
  if (highlightedSlots.length > 0) return highlightedSlots.flatMap((slot) => disk.chainOf(slot));
  return disk.lookup && blocksOfLookup(disk, disk.lookup);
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
    const link = next === END_OF_CHAIN ? 'end' : String(next);
    const text = block === 0 ? 'hdr' : link;
    const tone = block === 0 ? 'muted' : ownerMark(disk, disk.owners[block] ?? OWNER.free).tone;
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

function legend(disk: DiskView, width: number): Line {
  const { owners, freeBlocks, tree } = disk;
  const item = (owner: number, prefix = ''): Line => [
    ownerMark(disk, owner),
    muted(` ${prefix}${OTHER_OWNERS[owner]?.name}`),
  ];
  const faults = [OWNER.damaged, OWNER.leaked].filter((owner) => owners.includes(owner)).map((owner) => item(owner));
  const items = [
    item(OWNER.free, `${freeBlocks} `),
    ...faults,
    tree.hasSubdirectories ? [strong('/'), muted(' directory')] : item(OWNER.root),
    [strong('A'), muted(' new')],
    [FREED, muted(' freed')],
  ];
  while (widthOf(joinLines(items)) > width - 2 && items.length > 1) items.pop();
  return joinLines(items);
}

function describeSelection(disk: DiskView, selection: DiskSelection, width: number): Line {
  if (selection.kind === 'block')
    return [strong(`block ${selection.block}: `), span(describeBlock(disk, selection.block, Math.floor(width / 3)))];
  const file = disk.files.get(selection.slot);
  if (!file) return [];
  const path = shortenedPath(disk.labelOf(file.slot), Math.floor(width * 0.7));
  return [strong(`${path}: `, file.slot), span(describeChain(disk.chainOf(file.slot)) || 'no blocks')];
}
