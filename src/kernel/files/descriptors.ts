// Manages each process's descriptor table, and the system-wide open-file table that the descriptors point into.
import { P_EBADF, P_EMFILE, P_ENFILE } from '../../abi/errors.js';
import { MAX_DESCRIPTORS, MAX_OPEN_FILES } from '../../abi/limits.js';
import { SystemError } from '../../abi/system-error.js';
import type { Bus } from '../../events/bus.js';
import type { Process } from '../processes/process.js';
import type { OpenFile, Stream } from './open-file.js';

export class Descriptors {
  /** Ids only rise, so that the log of calls is never ambiguous. */
  private nextId = 0;
  private openFiles = 0;

  constructor(private readonly bus: Bus) {}

  get(process: Process, fd: number): OpenFile<Process> {
    const file = Number.isInteger(fd) ? process.descriptors[fd] : undefined;
    if (!file) throw new SystemError(P_EBADF);
    return file;
  }

  /** Call this before opening a file. Opening may truncate the file, which must not happen if a table is full. */
  checkRoom(process: Process, count: number): void {
    if (process.descriptors.filter(Boolean).length + count > MAX_DESCRIPTORS) throw new SystemError(P_EMFILE);
    if (this.openFiles + count > MAX_OPEN_FILES) throw new SystemError(P_ENFILE);
  }

  /** Makes an entry of the open-file table that no descriptor points to yet. */
  create(stream: Stream<Process>, mode: number): OpenFile<Process> {
    return { id: this.nextId++, mode, stream, references: 0 };
  }

  /** Returns the lowest free descriptor, now open on the stream. */
  open(process: Process, stream: Stream<Process>, mode: number): number {
    let fd = 0;
    while (process.descriptors[fd]) fd++;
    this.attach(process, fd, this.create(stream, mode));
    return fd;
  }

  attach(process: Process, fd: number, file: OpenFile<Process>): void {
    process.descriptors[fd] = file;
    if (file.references++ === 0) this.openFiles++;
    this.report(file);
    this.bus.emit({ type: 'descriptor', pid: process.pid, fd, file: file.id });
  }

  close(process: Process, fd: number): void {
    const file = this.get(process, fd);
    process.descriptors[fd] = undefined;
    file.references--;
    this.bus.emit({ type: 'descriptor', pid: process.pid, fd, file: null });
    this.report(file);
    if (file.references > 0) return;
    this.openFiles--;
    file.stream.close?.();
  }

  closeAll(process: Process): void {
    for (const [fd, file] of process.descriptors.entries()) {
      try {
        if (file) this.close(process, fd);
      } catch (error) {
        // The process has ended, so there is nobody to tell; a failing disk reports itself on the bus.
        if (!(error instanceof SystemError)) throw error;
      }
    }
  }

  report({ id, mode, references, stream }: OpenFile<Process>): void {
    const { kind, name, slot, offset = 0, size = 0 } = stream;
    this.bus.emit({ type: 'open-file', file: { id, kind, name, slot, mode, offset, size, references } });
  }
}
