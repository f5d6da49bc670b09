// Says what was last done on the disk: which blocks were written and freed, or which were read to follow a path.
import { plural } from '../../../abi/text.js';
import { OWNER } from '../../../events/disk-events.js';
import { type Line, muted, strong } from '../../../text/line.js';
import { shortenedPath, textWidth } from '../../../text/width.js';
import { type DiskAtTick, describeChain, hasJustChanged } from './block-map.js';
import type { DiskView, Lookup } from './disk-view.js';

const MOST_RUNS = 20;

const listed = (blocks: readonly number[]): string => describeChain(blocks, ', ', MOST_RUNS);
const sorted = (blocks: readonly number[]): number[] => [...new Set(blocks)].sort((a, b) => a - b);

const blockOrBlocks = (count: number): string => (count === 1 ? 'block' : 'blocks');
const nameOfDirectory = ({ files }: DiskView, slot: number): string => files.get(slot)?.name ?? 'root';

/** The wordings are given from the longest to the shortest. */
const firstThatFits = (wordings: readonly string[], width: number): string =>
  wordings.find((text) => textWidth(text) <= width) ?? wordings.at(-1) ?? '';

export function lastAccess(view: DiskAtTick, width: number): Line {
  const { disk } = view;
  if (disk.lookup) return describeLookup(disk, disk.lookup, width);
  if (disk.changedAt < 0) return [];
  const text = describeChange(disk, width);
  return [hasJustChanged(view) ? strong(text) : muted(text)];
}

/** A directory is searched from its first block up to the one that has the name. */
function searchedDirectories(disk: DiskView, { steps }: Lookup): { slot: number; blocks: number[] }[] {
  return steps.map(({ block }) => {
    const slot = disk.owners[block] ?? OWNER.root;
    const chain = disk.chainOf(slot);
    return { slot, blocks: chain.slice(0, chain.indexOf(block) + 1) };
  });
}

const dataBlocks = (disk: DiskView, { steps }: Lookup): number[] => disk.chainOf(steps.at(-1)?.slot ?? OWNER.free);

/** Returns the directory blocks that were read to find a file, and then the file's own. */
export const blocksOfLookup = (disk: DiskView, lookup: Lookup): number[] => [
  ...searchedDirectories(disk, lookup).flatMap(({ blocks }) => blocks),
  ...dataBlocks(disk, lookup),
];

export function describeLookup(disk: DiskView, lookup: Lookup, width: number): Line {
  const directories = searchedDirectories(disk, lookup);
  const named = directories.map(({ slot, blocks }) => `${listed(blocks)} (${nameOfDirectory(disk, slot)})`).join(' → ');
  const bare = directories.map(({ blocks }) => listed(blocks)).join(' → ');
  const data = dataBlocks(disk, lookup);
  const count = directories.flatMap(({ blocks }) => blocks).length;
  const then = data.length > 0 ? `data in ${listed(data)}` : 'no data';
  const { path } = lookup;
  const shortPath = shortenedPath(path, Math.floor(width / 3));
  const wordings = [
    `open ${path} read directory ${blockOrBlocks(count)} ${named}; ${then}`,
    `open ${path} read ${named}; ${then}`,
    `${path}: read ${named}; ${then}`,
    `${shortPath}: read ${bare}; ${then}`,
    `${shortPath}: read ${plural(count, 'directory block')}; ${then}`,
    `read ${plural(count, 'directory block')}; ${then}`,
  ];
  return [strong(firstThatFits(wordings, width))];
}

function describeChange(disk: DiskView, width: number): string {
  const [written, freed] = [sorted(disk.written), sorted(disk.freed)];
  const start = `tick ${disk.changedAt} `;
  const list = (verb: string, blocks: readonly number[]): string[] =>
    blocks.length > 0 ? [`${verb} ${listed(blocks)}`] : [];
  const plain = start + [...list('freed', freed), ...list('wrote', written)].join('; ');
  const ownerOf = (block: number): number => disk.owners[block] ?? OWNER.free;
  const isOnlyDirectories = freed.length === 0 && written.every((block) => disk.isDirectory(ownerOf(block)));
  if (!disk.tree.hasSubdirectories || !isOnlyDirectories) return plain;
  const named = written.map((block) => `${block} (${nameOfDirectory(disk, ownerOf(block))})`).join(', ');
  const noun = blockOrBlocks(written.length);
  const wordings = [
    `${start}wrote directory ${noun} ${named}, and no data`,
    `${start}wrote directory ${noun} ${listed(written)} only`,
    `${plain}, no data`,
  ];
  return firstThatFits(wordings, width);
}
