// The disk as a grid. A block shows its owner's letter, in capitals if it has just been written.
import { OWNER } from '../../../events/disk-events.js';
import { type Line, muted, type Size, type Span } from '../../../text/line.js';
import type { View } from '../../history/view.js';
import type { DiskSelection } from '../../layout/navigation.js';
import { CHAIN_END, type DiskView } from './disk-view.js';

/** How long a change stands out: a second at normal speed. */
const FRESH_TICKS = 10;
const LETTERS = 'abcdefghijklmnopqrstuvwxyz';

export const FREED: Span = { text: '×', tone: 'bad', bold: true };
export const OTHER_OWNERS: Readonly<Record<number, Span & { readonly name: string }>> = {
  [OWNER.root]: { text: '/', tone: 'muted', name: 'root' },
  [OWNER.free]: { text: '·', tone: 'muted', name: 'free' },
  [OWNER.leaked]: { text: '?', tone: 'warn', name: 'leaked' },
  [OWNER.damaged]: { text: '!', tone: 'bad', name: 'damaged' },
};

export const ownerMark = (owner: number): Span =>
  OTHER_OWNERS[owner] ?? { text: LETTERS.charAt(owner % LETTERS.length), tone: owner };

export const isFresh = ({ disk, tick }: View): boolean => disk.changedAt >= 0 && tick - disk.changedAt < FRESH_TICKS;

interface BlockMap {
  readonly lines: Line[];
  readonly blocksACell: number;
}

/** With selections, only those are lit. */
export function blockMap(view: View, { width, height }: Size, selections: readonly DiskSelection[]): BlockMap {
  const { disk } = view;
  const labelWidth = String(disk.blocks).length + 1;
  const cellsIn = (cellWidth: number): number => {
    // Rows start at round numbers where that wastes little.
    const most = Math.floor((width - labelWidth) / cellWidth);
    return Math.max(4, most - (most % (most < 32 ? 4 : 8)));
  };
  const cellWidth = [3, 2].find((each) => cellsIn(each) * height >= disk.blocks) ?? 1;
  const cellsARow = cellsIn(cellWidth);
  const blocksACell = 2 ** Math.max(0, Math.ceil(Math.log2(disk.blocks / (cellsARow * Math.max(1, height)))));
  const cellsOf = (blocks: readonly number[]): Set<number> =>
    new Set(blocks.map((block) => Math.floor((block - 1) / blocksACell)));
  const written = cellsOf(isFresh(view) ? disk.written : []);
  const freed = cellsOf(isFresh(view) ? disk.freed : []);
  const lit = selections.length > 0 && cellsOf(selections.flatMap((selection) => selectedBlocks(disk, selection)));

  const draw = (cell: number): Span => {
    const owner = ownerOf(disk.owners.subarray(1 + cell * blocksACell, 1 + (cell + 1) * blocksACell));
    const isFree = owner === OWNER.free;
    const mark = isFree && freed.has(cell) ? FREED : ownerMark(owner);
    const isNew = !isFree && written.has(cell);
    const text = (isNew ? mark.text.toUpperCase() : mark.text).padStart(cellWidth - 1).padEnd(cellWidth);
    return { text, tone: isNew ? 'text' : mark.tone, bold: isNew || mark.bold, inverse: lit ? lit.has(cell) : !isFree };
  };
  const cells = Math.ceil(disk.blocks / blocksACell);
  const lines: Line[] = [];
  for (let first = 0; first < cells; first += cellsARow) {
    const row = Array.from({ length: Math.min(cellsARow, cells - first) }, (_, index) => draw(first + index));
    lines.push([muted(`${first * blocksACell + 1} `.padStart(labelWidth)), ...row]);
  }
  return { lines, blocksACell };
}

function selectedBlocks(disk: DiskView, selection: DiskSelection): number[] {
  return selection.kind === 'block'
    ? [selection.block]
    : disk.chainFrom(disk.files.get(selection.slot)?.firstBlock ?? 0);
}

/** Of several blocks in a cell, trouble shows first, and then the last that is in use. */
function ownerOf(owners: Int32Array): number {
  const trouble = [OWNER.damaged, OWNER.leaked].find((owner) => owners.includes(owner));
  return trouble ?? owners.findLast((owner) => owner !== OWNER.free) ?? OWNER.free;
}

/** As in `5-8 → 11`. */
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

/** Whose it is, and where its FAT entry leads. */
export function describeBlock({ owners, fat, files }: DiskView, block: number): string {
  const owner = owners[block] ?? OWNER.free;
  const whose = OTHER_OWNERS[owner]?.name ?? files.get(owner)?.name;
  if (owner === OWNER.free) return 'free';
  return `${whose}, ${fat[block] === CHAIN_END ? 'end of chain' : `next is ${fat[block]}`}`;
}
