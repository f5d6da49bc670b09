import type { ReactNode } from 'react';
import { formatMode, formatTime } from '../../../abi/files.js';
import { type FileInfo, OWNER } from '../../../events/disk-events.js';
import { flow, joinLines, type Line, muted, type Size, spaces, span, strong, widthOf } from '../../../text/line.js';
import { textWidth } from '../../../text/width.js';
import { inside, Panel } from '../../draw/panel.js';
import type { Scroll } from '../../draw/scroll.js';
import { type Column, digitsOf, highlight, table } from '../../draw/table.js';
import type { View } from '../../history/view.js';
import type { DiskSelection } from '../../layout/navigation.js';
import type { PaneProps } from '../props.js';
import { blockMap, describeBlock, describeChain, FREED, isFresh, OTHER_OWNERS, ownerMark } from './block-map.js';
import { CHAIN_END, type DiskView } from './disk-view.js';

const ROWS_FOR_TABLE = 4;
const WIDTH_FOR_TIMES = 100;

export function FatPane({ view, frame, navigation }: PaneProps): ReactNode {
  const { disk } = view;
  const { width, height } = inside(frame);
  const selection = frame.focused ? navigation.onDisk : undefined;
  const litFiles = disk.directory.filter(({ name }) => navigation.isLit(name)).map(({ slot }) => slot);
  const inLight = selection ? [selection] : litFiles.map((slot): DiskSelection => ({ kind: 'file', slot }));
  const usualShare = navigation.layout === 'disk' ? 3 : 2;
  const share = navigation.zoomed ? 4 : usualShare;
  const mapRows = Math.max(Math.min(4, height - 2), Math.floor(height / share));
  const { lines: map, blocksACell } = blockMap(view, { width, height: mapRows }, inLight);
  const entries = navigation.zoomed ? rawEntries(disk, { width, height: Math.floor(height / 3) }, selection) : [];
  const room = { width, height: height - map.length - entries.length - 1 };
  const directory =
    room.height >= ROWS_FOR_TABLE
      ? directoryTable(disk, room, navigation.scrolls.fat, selection, litFiles)
      : directoryFlow(disk, room, selection);
  const more = room.height >= ROWS_FOR_TABLE ? navigation.scrolls.fat.note : undefined;
  const filler = Array.from({ length: room.height - directory.length }, () => []);
  const used = `${disk.blocks - disk.freeBlocks}/${disk.blocks}`;
  const detail = blocksACell > 1 ? `${used}, ${blocksACell} blocks a cell` : `${used} blocks of ${disk.blockSize} B`;
  return (
    <Panel
      frame={frame}
      title="FAT"
      detail={[muted(detail)]}
      footnote={legend(view, width - (more ? more.length + 2 : 0))}
      more={more}
      lines={[
        ...map,
        ...entries,
        ...directory,
        ...filler,
        selection ? describeSelection(disk, selection) : lastChange(view),
      ]}
    />
  );
}

const fileName = ({ name, unlinked }: FileInfo): string => (unlinked ? `${name} (deleted, open)` : name);

function directoryFlow(disk: DiskView, room: Size, selection: DiskSelection | undefined): Line[] {
  const isSelected = ({ slot }: FileInfo): boolean => selection?.kind === 'file' && selection.slot === slot;
  const draw = (file: FileInfo): Line => [
    { ...ownerMark(file.slot), inverse: true },
    spaces(1),
    { text: fileName(file), tone: file.slot, inverse: isSelected(file) },
  ];
  if (disk.files.size === 0) return [[muted('no files')]];
  const files = disk.directory;
  if (flow(files, draw, { ...room, height: room.height + 1 }).length <= room.height) return flow(files, draw, room);
  // Not all fit, so those that the class is looking at come first.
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
  litFiles: readonly number[],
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
      cell: (file) => ({ text: fileName(file), tone: file.slot, inverse: litFiles.includes(file.slot) }),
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
  const draw = (file: FileInfo): Line => (file === files[selected] ? highlight(row(file), width) : row(file));
  return [header, ...scroll.window(files, draw, height - 1, selected >= 0 || selection ? selected : files.length - 1)];
}

/** The table itself, from the page that holds the selection. */
function rawEntries(disk: DiskView, { width, height }: Size, selection: DiskSelection | undefined): Line[] {
  const digits = String(disk.blocks).length;
  const cellWidth = digits + Math.max(3, digits) + 3;
  const perRow = Math.max(1, Math.floor(width / cellWidth));
  const perPage = perRow * Math.max(1, height - 2);
  const focus =
    selection?.kind === 'file' ? (disk.files.get(selection.slot)?.firstBlock ?? 0) : (selection?.block ?? 0);
  const first = focus - (focus % perPage);
  const last = Math.min(disk.blocks, first + perPage - 1);
  const entry = (block: number): Line => {
    const next = disk.fat[block] ?? 0;
    const link = next === CHAIN_END ? 'end' : String(next);
    const text = block === 0 ? 'hdr' : link;
    const tone = block === 0 ? 'muted' : ownerMark(disk.owners[block] ?? OWNER.free).tone;
    return [
      muted(`${String(block).padStart(digits)}:`),
      { text: text.padEnd(Math.max(3, digits)), tone, inverse: block === focus && block > 0 },
    ];
  };
  const rows: Line[] = [[muted(`FAT entries ${first}-${last}: the next block, 0 if free`)]];
  for (let start = first; start <= last; start += perRow) {
    rows.push(
      joinLines(Array.from({ length: Math.min(perRow, last + 1 - start) }, (_, index) => entry(start + index))),
    );
  }
  return [...rows, []];
}

function legend(view: View, width: number): Line {
  const { owners, freeBlocks } = view.disk;
  const item = (owner: number, prefix = ''): Line => [
    ownerMark(owner),
    muted(` ${prefix}${OTHER_OWNERS[owner]?.name}`),
  ];
  const trouble = [OWNER.damaged, OWNER.leaked].filter((owner) => owners.includes(owner)).map((owner) => item(owner));
  const items = [
    item(OWNER.free, `${freeBlocks} `),
    ...trouble,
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

function lastChange(view: View): Line {
  const { written, freed, changedAt } = view.disk;
  if (changedAt < 0) return [];
  const list = (verb: string, blocks: readonly number[]): string[] =>
    blocks.length > 0
      ? [
          `${verb} ${describeChain(
            [...new Set(blocks)].sort((a, b) => a - b),
            ', ',
            20,
          )}`,
        ]
      : [];
  const text = `tick ${changedAt} ${[...list('freed', freed), ...list('wrote', written)].join('; ')}`;
  return [isFresh(view) ? strong(text) : muted(text)];
}
