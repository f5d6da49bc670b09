// Draws the disk as a grid of blocks. A block shows its file's letter, as a capital if it has just been written.
// A directory's block shows a slash instead.
import { END_OF_CHAIN } from '../../../abi/fat-values.js';
import { OWNER } from '../../../events/disk-events.js';
import { type Line, muted, type Size, type Span } from '../../../text/line.js';
import { shortenedPath } from '../../../text/width.js';
import type { View } from '../../history/view.js';
import type { DiskView } from './disk-view.js';

/** A change stands out for this many ticks, which is a second at normal speed. */
const RECENT_TICKS = 10;
const LETTERS = 'abcdefghijklmnopqrstuvwxyz';

export const FREED: Span = { text: '×', tone: 'bad', bold: true };
export const OTHER_OWNERS: Readonly<Record<number, Span & { readonly name: string }>> = {
  [OWNER.root]: { text: '/', tone: 'muted', name: 'root' },
  [OWNER.free]: { text: '·', tone: 'muted', name: 'free' },
  [OWNER.leaked]: { text: '?', tone: 'warn', name: 'leaked' },
  [OWNER.damaged]: { text: '!', tone: 'bad', name: 'damaged' },
};

export const ownerMark = (disk: DiskView, owner: number): Span =>
  OTHER_OWNERS[owner] ?? { text: disk.isDirectory(owner) ? '/' : LETTERS.charAt(owner % LETTERS.length), tone: owner };

export type DiskAtTick = Pick<View, 'disk' | 'tick'>;

/** Once a later open has marked the blocks that it read, the written ones no longer stand out. */
export const hasJustChanged = ({ disk, tick }: DiskAtTick): boolean =>
  !disk.lookup && disk.changedAt >= 0 && tick - disk.changedAt < RECENT_TICKS;

interface BlockMap {
  readonly lines: Line[];
  readonly blocksPerCell: number;
}

/** The `marked` blocks are highlighted. Without that list, all the blocks in use are. */
export function blockMap(view: DiskAtTick, { width, height }: Size, marked: readonly number[] | undefined): BlockMap {
  const { disk } = view;
  const labelWidth = String(disk.blocks).length + 1;
  const cellsIn = (cellWidth: number): number => {
    // Rows start at round numbers where that wastes little.
    const most = Math.floor((width - labelWidth) / cellWidth);
    return Math.max(4, most - (most % (most < 32 ? 4 : 8)));
  };
  const cellWidth = [3, 2].find((each) => cellsIn(each) * height >= disk.blocks) ?? 1;
  const cellsPerRow = cellsIn(cellWidth);
  const blocksPerCell = 2 ** Math.max(0, Math.ceil(Math.log2(disk.blocks / (cellsPerRow * Math.max(1, height)))));
  const cellsOf = (blocks: readonly number[]): Set<number> =>
    new Set(blocks.map((block) => Math.floor((block - 1) / blocksPerCell)));
  const written = cellsOf(hasJustChanged(view) ? disk.written : []);
  const freed = cellsOf(hasJustChanged(view) ? disk.freed : []);
  const markedCells = marked && cellsOf(marked);

  const draw = (cell: number): Span => {
    const first = 1 + cell * blocksPerCell;
    const owners = disk.owners.subarray(first, first + blocksPerCell);
    const owner = ownerOf(disk, owners);
    const isFree = owner === OWNER.free;
    const mark = isFree && freed.has(cell) ? FREED : ownerMark(disk, owner);
    const isNew = !isFree && written.has(cell);
    const text = (isNew ? mark.text.toUpperCase() : mark.text).padStart(cellWidth - 1).padEnd(cellWidth);
    return {
      text,
      tone: isNew ? 'text' : mark.tone,
      bold: isNew || mark.bold,
      inverse: markedCells ? markedCells.has(cell) : !isFree,
      target: { kind: 'block', block: first + owners.indexOf(owner) },
    };
  };
  const cells = Math.ceil(disk.blocks / blocksPerCell);
  const lines: Line[] = [];
  for (let first = 0; first < cells; first += cellsPerRow) {
    const row = Array.from({ length: Math.min(cellsPerRow, cells - first) }, (_, index) => draw(first + index));
    lines.push([muted(`${first * blocksPerCell + 1} `.padStart(labelWidth)), ...row]);
  }
  return { lines, blocksPerCell };
}

/** Chooses the owner to show for a cell of several blocks: a fault, or else a subdirectory, or else the last in use. */
function ownerOf({ tree, files }: DiskView, owners: Int32Array): number {
  const fault = [OWNER.damaged, OWNER.leaked].find((owner) => owners.includes(owner));
  const subdirectory = tree.hasSubdirectories ? owners.find((owner) => files.get(owner)?.canEnter === true) : undefined;
  return fault ?? subdirectory ?? owners.findLast((owner) => owner !== OWNER.free) ?? OWNER.free;
}

/** Writes a chain with its runs of consecutive blocks shortened, as in `5-8 → 11`. */
export function describeChain(chain: readonly number[], separator = ' → ', mostRuns = 200): string {
  const runs: string[] = [];
  for (let start = 0, end = 1; start < chain.length && runs.length < mostRuns; end++) {
    if (chain[end] === (chain[end - 1] ?? 0) + 1) continue;
    const run = chain.slice(start, end);
    runs.push(run.length > 2 ? `${run[0]}-${run.at(-1)}` : run.join(separator));
    start = end;
  }
  return runs.join(separator) + (runs.length === mostRuns ? ' …' : '');
}

/** Says which file owns a block, and where its FAT entry leads. A long path is shortened to `pathWidth`. */
export function describeBlock(disk: DiskView, block: number, pathWidth: number): string {
  const { owners, fat } = disk;
  const owner = owners[block] ?? OWNER.free;
  const kind = disk.isDirectory(owner) ? 'directory ' : '';
  const ownerName = OTHER_OWNERS[owner]?.name ?? kind + shortenedPath(disk.labelOf(owner), pathWidth);
  if (owner === OWNER.free) return 'free';
  return `${ownerName}, ${fat[block] === END_OF_CHAIN ? 'end of chain' : `next is ${fat[block]}`}`;
}
