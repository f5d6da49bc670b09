// The log in a host file: one more subscriber.
import { closeSync, existsSync, fstatSync, ftruncateSync, mkdirSync, openSync, readSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import type { Listener } from '../events/bus.js';
import { LogWriter } from '../logs/log-writer.js';
import { causeOf } from './host-error.js';

const BUFFER_BYTES = 65_536;

export class LogFile {
  /** Set once a write has failed. The machine carries on without its log. */
  failure: string | undefined;
  private readonly fd: number;
  private readonly writer = new LogWriter();
  private buffer = '';
  /** A replay of the ticks up to this one is already in the file. */
  private writtenThrough = -1;

  constructor(readonly path: string) {
    // If a file is in the folder's place, opening says so better than mkdir would.
    if (!existsSync(dirname(path))) mkdirSync(dirname(path), { recursive: true });
    this.fd = openSync(path, 'a+');
    if (fstatSync(this.fd).isFile()) ftruncateSync(this.fd);
  }

  readonly listen: Listener = (event, tick) => {
    if (event.type === 'rewound') this.dropAfter(event.through);
    if (event.type === 'halted') this.flush();
    const line = this.writer.lineFor(event, tick);
    if (tick > this.writtenThrough) this.buffer += line;
    if (this.buffer.length > BUFFER_BYTES) this.flush();
  };

  flush(): void {
    const lines = this.buffer;
    this.buffer = '';
    if (lines) this.attempt(() => writeFileSync(this.fd, lines));
  }

  close(): void {
    this.flush();
    closeSync(this.fd);
  }

  /** Cuts off the ticks that a branch has dropped, searching from the end. */
  private dropAfter(through: number): void {
    this.flush();
    this.writtenThrough = through;
    this.attempt(() => {
      const chunk = Buffer.alloc(BUFFER_BYTES);
      const { size } = fstatSync(this.fd);
      let end = size;
      for (let searching = true; searching && end > 0; ) {
        const start = Math.max(0, end - chunk.length);
        const text = chunk.toString('latin1', 0, readSync(this.fd, chunk, 0, end - start, start));
        const stamps = [...text.matchAll(start === 0 ? /(?<=^|\n)\[(\d+)\]/g : /(?<=\n)\[(\d+)\]/g)];
        const dropped = stamps.find((stamp) => Number(stamp[1]) > through);
        if (dropped) end = start + dropped.index;
        searching = dropped !== undefined && dropped === stamps[0];
      }
      if (end < size) ftruncateSync(this.fd, end);
    });
  }

  private attempt(action: () => void): void {
    try {
      if (!this.failure) action();
    } catch (error) {
      this.failure = `${this.path}: ${causeOf(error)}; the log is incomplete`;
    }
  }
}
