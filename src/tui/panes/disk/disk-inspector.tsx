// Draws the details of one file (its directory entry and its blocks) or of one block (its bytes).
import type { ReactNode } from 'react';
import { FILE_TYPE, formatMode, formatTime } from '../../../abi/files.js';
import { plural } from '../../../abi/text.js';
import { type Line, muted, span, strong } from '../../../text/line.js';
import { fields } from '../../draw/fields.js';
import { inside, Panel } from '../../draw/panel.js';
import { type PaneProps, useScroll, useView } from '../hooks.js';
import { blockMap, describeBlock, describeChain } from './block-map.js';

/** The rows above the map: a heading, the directory entry's fields, and the map's scale. */
const ENTRY_ROWS = 11;

export function FileInspector({ frame, slot }: PaneProps & { readonly slot: number }): ReactNode {
  const view = useView('disk', 'tick');
  const scroll = useScroll('inspector');
  const { width, height } = inside(frame);
  const file = view.disk.files.get(slot);
  if (!file) return <Panel frame={frame} title="File" lines={[[muted(' The file does not exist at this tick.')]]} />;
  const chain = view.disk.chainFrom(file.firstBlock);
  const pieces = chain.filter((block, index) => block - 1 !== chain[index - 1]).length;
  const map = blockMap(view, { width, height: Math.max(2, height - ENTRY_ROWS) }, [{ kind: 'file', slot }]);
  const entry = {
    name: file.unlinked ? `${file.name}: deleted but still open, so its first byte is 2` : file.name,
    size: `${plural(file.size, 'byte')}, in ${plural(chain.length, 'block')} and ${plural(pieces, 'piece')}`,
    'first block': file.firstBlock,
    type: `${file.type} (${file.type === FILE_TYPE.directory ? 'directory' : 'regular file'})`,
    permissions: `${file.permissions} (${formatMode(file)})`,
    modified: formatTime(file.mtime),
    chain: chain.length > 0 ? `${describeChain(chain)} → end` : 'none',
  };
  const lines = [
    [strong(` Directory entry ${slot}`)],
    ...fields(entry, width),
    [muted(map.blocksPerCell > 1 ? ` ${map.blocksPerCell} blocks a cell` : '')],
    ...map.lines,
  ];
  return (
    <Panel
      frame={frame}
      title="File"
      detail={[span(file.name, slot)]}
      footnote={frame.focused && chain.length > 0 ? [muted('Enter shows its first block')] : []}
      lines={scroll.lines(lines, height)}
      more={scroll.note}
    />
  );
}

interface BlockProps extends PaneProps {
  readonly block: number;
  /** The block's content, or undefined if the history does not have it for this tick. */
  readonly bytes: Uint8Array | undefined;
}

export function BlockInspector({ frame, block, bytes }: BlockProps): ReactNode {
  const { disk } = useView('disk');
  const scroll = useScroll('inspector');
  const { width, height } = inside(frame);
  // A byte takes three columns in hex and one as text. The offset and the gaps take the rest.
  const perRow = [32, 16].find((count) => 4 * count + count / 8 + 8 <= width) ?? 8;
  const offsets = Array.from({ length: (bytes?.length ?? 0) / perRow }, (_, row) => row * perRow);
  const lines = bytes
    ? scroll.window(offsets, (offset) => hexRow(offset, bytes.subarray(offset, offset + perRow)), height)
    : [[muted(' History keeps the bytes of the first 256 kB only. End returns to the present.')]];
  const footnote = [muted('[ ] previous, next block   g go to a block')];
  return (
    <Panel
      frame={frame}
      title={`Block ${block}`}
      detail={[muted(describeBlock(disk, block))]}
      footnote={footnote}
      more={bytes && scroll.note}
      lines={lines}
    />
  );
}

function hexRow(offset: number, bytes: Uint8Array): Line {
  const hex = [...bytes].map((byte, index) =>
    span(`${index % 8 === 0 ? '  ' : ' '}${byte.toString(16).padStart(2, '0')}`, byte === 0 ? 'muted' : undefined),
  );
  const text = [...bytes].map((byte) => (byte >= 32 && byte < 127 ? String.fromCharCode(byte) : '·')).join('');
  return [muted(` ${offset.toString(16).padStart(4, '0')}`), ...hex, span(`  ${text}`, 'accent')];
}
