// Keeps each process's working directory, where its relative paths start. The filesystem counts the processes in a
// directory, so that it can refuse to remove one that is in use.
import type { Bus } from '../../events/bus.js';
import type { Inode } from '../../fat/directory.js';
import type { Filesystem } from '../../fat/filesystem.js';
import type { Process } from '../processes/process.js';

export class WorkingDirectories {
  constructor(
    private readonly bus: Bus,
    private readonly disk: Filesystem | undefined,
  ) {}

  /** Puts a new process in the directory, or in the root if none is given. */
  admit(process: Process, directory: Inode | undefined): void {
    const { disk } = this;
    if (!disk) return;
    process.directory = directory ?? disk.root;
    disk.hold(process.directory);
    if (process.directory !== disk.root) this.report(process, process.directory);
  }

  /** Moves the process to a directory that `Filesystem.enter` has returned. */
  change(process: Process, entered: Inode): void {
    this.release(process);
    process.directory = entered;
    this.report(process, entered);
  }

  release(process: Process): void {
    if (process.directory) this.disk?.leave(process.directory);
    process.directory = undefined;
  }

  private report({ pid }: Process, { slot }: Inode): void {
    this.bus.emit({ type: 'directory-changed', pid, directory: slot });
  }
}
