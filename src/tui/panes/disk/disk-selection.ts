// Describes what is selected in the FAT pane, a file or a block, and how the keys move that selection.
import { neighbour } from '../neighbour.js';
import type { DiskView } from './disk-view.js';

export type DiskSelection =
  { readonly kind: 'file'; readonly slot: number } | { readonly kind: 'block'; readonly block: number };

export const selectBlock = (disk: DiskView, block: number): DiskSelection => ({
  kind: 'block',
  block: Math.max(1, Math.min(disk.blocks, block)),
});

/** Selects the file `by` rows further down the tree. A selected block counts as the file that owns it. */
export function selectNextFile(disk: DiskView, selection: DiskSelection | undefined, by: number): DiskSelection {
  if (by === 0 && selection?.kind === 'block') return selection;
  const current = selection?.kind === 'block' ? disk.owners[selection.block] : selection?.slot;
  const slots = disk.tree.files.map(({ slot }) => slot);
  const slot = neighbour(slots, current, by);
  return slot === undefined ? { kind: 'block', block: 1 } : { kind: 'file', slot };
}

/** Returns the selected block, or the first block of the selected file, or 0 if there is neither. */
export const firstSelectedBlock = (disk: DiskView, selection: DiskSelection | undefined): number =>
  (selection?.kind === 'file' ? disk.files.get(selection.slot)?.firstBlock : selection?.block) ?? 0;

export const selectedBlocks = (disk: DiskView, selection: DiskSelection): number[] =>
  selection.kind === 'block' ? [selection.block] : disk.chainFrom(firstSelectedBlock(disk, selection));
