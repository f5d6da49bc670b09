// Arranges the files of a disk as a tree of directories, and finds their paths.
import { type FileInfo, OWNER } from '../../../events/disk-events.js';

/** An index over the files as they are now. It must be made again when any of them changes. */
export class FileTree {
  /** Every file, with each directory followed by what it holds. */
  readonly files: FileInfo[] = [];
  readonly hasSubdirectories: boolean;
  private readonly byDirectory = new Map<number, FileInfo[]>();
  private readonly depths = new Map<number, number>();

  constructor(private readonly bySlot: ReadonlyMap<number, FileInfo>) {
    for (const file of [...bySlot.values()].sort((a, b) => a.index - b.index)) {
      const directory = this.parentOf(file)?.slot ?? OWNER.root;
      if (!this.byDirectory.get(directory)?.push(file)) this.byDirectory.set(directory, [file]);
    }
    const toVisit = this.filesIn(OWNER.root).reverse();
    for (let file = toVisit.pop(); file; file = toVisit.pop()) {
      this.files.push(file);
      this.depths.set(file.slot, (this.depths.get(file.directory) ?? -1) + 1);
      if (file.canEnter) for (const child of this.filesIn(file.slot).reverse()) toVisit.push(child);
    }
    this.hasSubdirectories = this.files.some(({ canEnter }) => canEnter);
  }

  /** Returns a directory's files in the order of their entries, without `.` and `..`. */
  filesIn(directory: number): FileInfo[] {
    return [...(this.byDirectory.get(directory) ?? [])];
  }

  /** The result is undefined for a file in the root. */
  parentOf({ directory }: FileInfo): FileInfo | undefined {
    const parent = this.bySlot.get(directory);
    return parent?.canEnter ? parent : undefined;
  }

  /** A file in the root has depth 0. */
  depthOf({ slot }: FileInfo): number {
    return this.depths.get(slot) ?? 0;
  }

  isLastInDirectory(file: FileInfo): boolean {
    return this.byDirectory.get(file.directory)?.at(-1) === file;
  }

  /** Returns the directories on the way from the root to a file, and then the file itself. */
  wayTo(slot: number): FileInfo[] {
    const way: FileInfo[] = [];
    for (let file = this.bySlot.get(slot); file && this.depths.has(file.slot); file = this.parentOf(file))
      way.push(file);
    return way.reverse();
  }

  /** Follows a path from the root. A file that is deleted but still open can share its path with a new one. */
  filesAt(path: string): FileInfo[] {
    let found: FileInfo[] | undefined;
    for (const name of path.split('/').filter(Boolean)) {
      const candidates = found?.flatMap(({ slot }) => this.filesIn(slot)) ?? this.filesIn(OWNER.root);
      found = candidates.filter((file) => file.name === name);
    }
    return found ?? [];
  }
}
