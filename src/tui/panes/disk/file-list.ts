// Lists the files in the FAT pane: as a table that shows the tree, or by name alone where there is no room for that.
import { formatMode, formatTime } from '../../../abi/files.js';
import type { FileInfo } from '../../../events/disk-events.js';
import { clickable, flow, type Line, muted, type Size, spaces, span, spread } from '../../../text/line.js';
import { shortenedPath, textWidth } from '../../../text/width.js';
import type { Scroll } from '../../draw/scroll.js';
import { type Column, digitsOf, highlight, table } from '../../draw/table.js';
import { describeChain, ownerMark } from './block-map.js';
import type { DiskSelection } from './disk-selection.js';
import type { DiskView } from './disk-view.js';
import type { FileTree } from './file-tree.js';

const WIDTH_FOR_TIMES = 100;
const COLUMNS_PER_LEVEL = 2;
/** Indentation leaves this many columns of the NAME column to the name. */
const LEAST_NAME_WIDTH = 12;

function suffixOf({ canEnter, unlinked }: FileInfo): string {
  if (unlinked) return ' (deleted, open)';
  return canEnter ? '/' : '';
}

/** Lists the files by path only, several to a row. */
export function fileNames(disk: DiskView, room: Size, selection: DiskSelection | undefined): Line[] {
  const isSelected = ({ slot }: FileInfo): boolean => selection?.kind === 'file' && selection.slot === slot;
  const draw = (file: FileInfo): Line => {
    const path = shortenedPath(disk.labelOf(file.slot), room.width - ' +1000 more'.length);
    const name = { text: path + suffixOf(file), tone: file.slot, inverse: isSelected(file) };
    return clickable([{ ...ownerMark(disk, file.slot), inverse: true }, spaces(1), name], {
      kind: 'file',
      slot: file.slot,
    });
  };
  if (disk.files.size === 0) return [[muted('no files')]];
  const { files } = disk.tree;
  if (flow(files, draw, { ...room, height: room.height + 1 }).length <= room.height) return flow(files, draw, room);
  // Not all the files fit, so the selected one and the most recently changed come first.
  const latestFirst = files.toSorted(
    (a, b) => Number(isSelected(b)) - Number(isSelected(a)) || b.mtime - a.mtime || b.slot - a.slot,
  );
  return flow(latestFirst, draw, room);
}

export function fileTable(
  disk: DiskView,
  { width, height }: Size,
  scroll: Scroll,
  selection: DiskSelection | undefined,
  highlightedSlots: readonly number[],
): Line[] {
  const { files, hasSubdirectories } = disk.tree;
  const { header, row } = table(columns(disk, width, highlightedSlots));
  const indexOf = (slot: number | undefined): number => files.findIndex((file) => file.slot === slot);
  const selected = indexOf(selection?.kind === 'file' ? selection.slot : undefined);
  // With nothing selected, the table follows what is going on. In a tree, that need not be at its end.
  const latest = hasSubdirectories ? indexOf(highlightedSlots.at(-1) ?? disk.latestSlot) : -1;
  const followed = latest < 0 ? files.length - 1 : latest;
  const shown = scroll.window(files, (file) => file, height - 1, selection ? selected : followed);
  const draw = (file: FileInfo): Line =>
    clickable(
      file === files[selected] ? highlight(row(file), width) : row(file),
      { kind: 'file', slot: file.slot },
      width,
    );
  // The heading names the first row's directory, once that has scrolled out of view.
  const above = shown[0] && disk.tree.parentOf(shown[0]);
  const note = above && [span(`↑ ${shortenedPath(disk.pathOf(above.slot), Math.floor(width / 4))}/`, above.slot)];
  return [note ? spread(header, note, width) : header, ...shown.map(draw)];
}

function columns(disk: DiskView, width: number, highlightedSlots: readonly number[]): Column<FileInfo>[] {
  const { tree } = disk;
  const widthOfName = (file: FileInfo): number =>
    COLUMNS_PER_LEVEL * tree.depthOf(file) + textWidth(file.name + suffixOf(file));
  const widest = tree.files.reduce((most, file) => Math.max(most, widthOfName(file)), 8);
  const nameWidth = Math.min(widest, Math.floor(width * 0.4));
  const indentWidth = widest > nameWidth ? nameWidth - LEAST_NAME_WIDTH : nameWidth;
  const time: Column<FileInfo> = {
    title: 'MODIFIED',
    width: 20,
    left: true,
    cell: ({ mtime }) => muted(formatTime(mtime)),
  };
  return [
    { title: ' ', cell: ({ slot }) => ({ ...ownerMark(disk, slot), inverse: true }) },
    {
      title: 'NAME',
      width: nameWidth,
      left: true,
      cell: (file) => [
        muted(branchesTo(file, tree, indentWidth)),
        {
          text: file.name + suffixOf(file),
          tone: file.slot,
          bold: file.canEnter,
          inverse: highlightedSlots.includes(file.slot),
        },
      ],
    },
    { title: 'MODE', cell: (file) => span(formatMode(file)) },
    { title: 'SIZE', width: digitsOf(tree.files.map(({ size }) => size)), cell: ({ size }) => span(String(size)) },
    ...(width >= WIDTH_FOR_TIMES ? [time] : []),
    {
      title: ' BLOCKS',
      left: true,
      cell: ({ firstBlock }) => span(` ${describeChain(disk.chainFrom(firstBlock), ', ', 40)}`),
    },
  ];
}

/** Draws the lines that join a file to its directory. If they need more than `room`, the depth is given as a number. */
function branchesTo(file: FileInfo, tree: FileTree, room: number): string {
  const depth = tree.depthOf(file);
  if (depth === 0) return '';
  const last = tree.isLastInDirectory(file) ? '└ ' : '├ ';
  if (depth > 1 && COLUMNS_PER_LEVEL * depth > room) return `…${depth}${last}`.padStart(room);
  const between = tree.wayTo(file.slot).slice(1, -1);
  return between.map((directory) => (tree.isLastInDirectory(directory) ? '  ' : '│ ')).join('') + last;
}
