// Draws the details of one file: its directory entry, its blocks, and what it holds if it is a directory.
import type { ReactNode } from 'react';
import { ENTRY_BYTES } from '../../../abi/directory-entry.js';
import { FILE_TYPE, formatMode, formatTime } from '../../../abi/files.js';
import { plural } from '../../../abi/text.js';
import type { FileInfo } from '../../../events/disk-events.js';
import { type Line, muted, span, strong } from '../../../text/line.js';
import { shortenedPath } from '../../../text/width.js';
import { fields } from '../../draw/fields.js';
import { inside, Panel } from '../../draw/panel.js';
import { type PaneProps, useHighlightedSlots, useScroll, useView } from '../hooks.js';
import { blockMap, describeChain } from './block-map.js';
import type { DiskView } from './disk-view.js';
import { entriesOf, entryTable, typeName } from './entry-table.js';

/** The rows above the map: a heading, the directory entry's fields, and the map's scale. */
const ENTRY_ROWS = 11;
const LEAST_MAP_ROWS = 2;

export function FileInspector({ frame, slot }: PaneProps & { readonly slot: number }): ReactNode {
  const view = useView('disk', 'tick');
  const scroll = useScroll('inspector');
  const highlightedSlots = useHighlightedSlots();
  const { disk } = view;
  const { width, height } = inside(frame);
  const file = disk.files.get(slot);
  if (!file) return <Panel frame={frame} title="File" lines={[[muted(' The file does not exist at this tick.')]]} />;
  const chain = disk.chainOf(slot);
  const contents = file.canEnter ? [() => [], ...entryTable(entriesOf(disk, file), width, highlightedSlots)] : [];
  const map = blockMap(view, { width, height: Math.max(LEAST_MAP_ROWS, height - ENTRY_ROWS - contents.length) }, chain);
  const above = [heading(disk, file, width), ...fields(entryFields(disk, file, chain), width)];
  const below = [[muted(map.blocksPerCell > 1 ? ` ${map.blocksPerCell} blocks a cell` : '')], ...map.lines];
  const rows = [...above.map((line) => () => line), ...contents, ...below.map((line) => () => line)];
  return (
    <Panel
      frame={frame}
      title={file.canEnter ? 'Directory' : 'File'}
      detail={[span(shortenedPath(disk.labelOf(slot), width - ' Directory  '.length), slot)]}
      footnote={frame.focused && chain.length > 0 ? [muted('Enter shows its first block')] : []}
      lines={scroll.window(rows, (draw) => draw(), height)}
      more={scroll.note}
    />
  );
}

/** Says where the file's entry stands. */
function heading(disk: DiskView, { directory, index }: FileInfo, width: number): Line {
  const position = strong(` Directory entry ${index}`);
  if (!disk.tree.hasSubdirectories) return [position];
  const block = disk.chainOf(directory)[Math.floor((index * ENTRY_BYTES) / disk.blockSize)];
  if (block === undefined) return [position, span(' of a directory that has been removed')];
  return [position, span(` of ${shortenedPath(disk.pathOf(directory), Math.floor(width / 2))}, in block ${block}`)];
}

function entryFields(disk: DiskView, file: FileInfo, chain: readonly number[]): Record<string, string | number> {
  const pieces = chain.filter((block, index) => block - 1 !== chain[index - 1]).length;
  const isClosed = file.type === FILE_TYPE.directory && !file.canEnter;
  return {
    ...(disk.tree.hasSubdirectories ? { path: disk.pathOf(file.slot) } : {}),
    name: file.unlinked ? `${file.name}: deleted but still open, so its first byte is 2` : file.name,
    size: `${plural(file.size, 'byte')}, in ${plural(chain.length, 'block')} and ${plural(pieces, 'piece')}`,
    'first block': file.firstBlock,
    type: `${file.type} (${typeName(file.type)})${isClosed ? ', which cannot be entered' : ''}`,
    permissions: `${file.permissions} (${formatMode(file)})`,
    modified: formatTime(file.mtime),
    chain: chain.length > 0 ? `${describeChain(chain)} → end` : 'none',
  };
}
