// Draws the details of one block: its bytes, and above them its entries if it belongs to a directory.
import type { ReactNode } from 'react';
import { ENTRY_BYTES } from '../../../abi/directory-entry.js';
import { type Line, muted, spaces, span, strong } from '../../../text/line.js';
import { inside, Panel } from '../../draw/panel.js';
import { type PaneProps, useHighlightedSlots, useScroll, useView } from '../hooks.js';
import { describeBlock } from './block-map.js';
import { entriesInBlock, entryTable } from './entry-table.js';
import { blocksOfLookup, describeLookup } from './last-access.js';

interface BlockProps extends PaneProps {
  readonly block: number;
  /** The block's content, or undefined if the history does not have it for this tick. */
  readonly bytes: Uint8Array | undefined;
}

export function BlockInspector({ frame, block, bytes }: BlockProps): ReactNode {
  const { disk } = useView('disk');
  const scroll = useScroll('inspector');
  const highlightedSlots = useHighlightedSlots();
  const { width, height } = inside(frame);
  // A byte takes three columns in hex and one as text. The offset and the gaps take the rest.
  const perRow = [32, 16].find((count) => 4 * count + count / 8 + 8 <= width) ?? 8;
  const offsets = Array.from({ length: (bytes?.length ?? 0) / perRow }, (_, row) => row * perRow);
  const lookup = disk.lookup && blocksOfLookup(disk, disk.lookup).includes(block) ? disk.lookup : undefined;
  const marked = highlightedSlots.length > 0 ? highlightedSlots : (lookup?.steps.map(({ slot }) => slot) ?? []);
  const entries = bytes ? entryTable(entriesInBlock(disk, block, bytes), width, marked) : [];
  const rows: (() => Line)[] = [
    ...(lookup ? [() => [spaces(1), ...describeLookup(disk, lookup, width - 1)], () => []] : []),
    ...entries,
    ...(entries.length > 0 ? [() => [], () => [strong(' Bytes'), muted(`, ${ENTRY_BYTES} to an entry`)]] : []),
    ...offsets.map((offset) => () => hexRow(offset, bytes?.subarray(offset, offset + perRow))),
  ];
  const lines = bytes
    ? scroll.window(rows, (draw) => draw(), height)
    : [[muted(' History keeps the bytes of the first 256 kB only. End returns to the present.')]];
  const footnote = [muted('[ ] previous, next block   g go to a block')];
  return (
    <Panel
      frame={frame}
      title={`Block ${block}`}
      detail={[muted(describeBlock(disk, block, Math.floor(width / 2)))]}
      footnote={footnote}
      more={bytes && scroll.note}
      lines={lines}
    />
  );
}

function hexRow(offset: number, bytes: Uint8Array = new Uint8Array()): Line {
  const hex = [...bytes].map((byte, index) =>
    span(`${index % 8 === 0 ? '  ' : ' '}${byte.toString(16).padStart(2, '0')}`, byte === 0 ? 'muted' : undefined),
  );
  const text = [...bytes].map((byte) => (byte >= 32 && byte < 127 ? String.fromCharCode(byte) : '·')).join('');
  return [muted(` ${offset.toString(16).padStart(4, '0')}`), ...hex, span(`  ${text}`, 'accent')];
}
