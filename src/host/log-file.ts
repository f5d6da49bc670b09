// The log in a host file: one more subscriber.
import { closeSync, fstatSync, ftruncateSync, readSync, writeSync } from 'node:fs';
import type { Listener } from '../events/bus.js';
import { LogWriter } from '../logs/log-writer.js';
import { openOutput } from './guard.js';
import { causeOf } from './host-error.js';
import { LOG } from './output-kinds.js';

const BUFFER_BYTES = 65_536;

export class LogFile {
  /** Set once a write has failed. The machine carries on without its log. */
  failure: string | undefined;
  /** Says where another implementation's log has gone, if one was in the way. */
  readonly notice: string | undefined;
  private readonly fd: number;
  /** Where the next line goes; null on a device or a pipe. */
  private end: number | null;
  private writer = new LogWriter();
  private buffer = '';
  /** What a replay repeats is in the file already. */
  private replay: { readonly through: number; readonly formerWriter: LogWriter } | undefined;

  constructor(readonly path: string) {
    const { fd, backup } = openOutput(path, LOG);
    this.fd = fd;
    this.end = fstatSync(fd).isFile() ? 0 : null;
    this.notice = backup && `${path} held another program's log, which is now ${backup}.`;
  }

  readonly listen: Listener = (event, tick) => {
    if (event.type === 'rewound') {
      this.replay = { through: event.through, formerWriter: this.writer };
      this.writer = new LogWriter();
    } else if (event.type === 'replayed' && this.replay) {
      if (event.abandoned) this.writer = this.replay.formerWriter;
      else this.dropAfter(this.replay.through);
      this.replay = undefined;
    }
    const line = this.writer.lineFor(event, tick);
    if (!this.replay) this.buffer += line;
    if (event.type === 'halted' || this.buffer.length > BUFFER_BYTES) this.flush();
  };

  flush(): void {
    if (this.buffer === '') return;
    const bytes = Buffer.from(this.buffer);
    this.buffer = '';
    this.attempt(() => {
      for (let done = 0; done < bytes.length; ) {
        const count = writeSync(this.fd, bytes, done, bytes.length - done, this.end);
        done += count;
        if (this.end !== null) this.end += count;
      }
    });
  }

  close(): void {
    this.flush();
    closeSync(this.fd);
  }

  /** Cuts off the ticks that a branch has dropped, searching from the end. */
  private dropAfter(through: number): void {
    this.flush();
    this.attempt(() => {
      if (this.end === null) return;
      const chunk = Buffer.alloc(BUFFER_BYTES);
      for (let searching = true; searching && this.end > 0; ) {
        const start: number = Math.max(0, this.end - chunk.length);
        const text = chunk.toString('latin1', 0, readSync(this.fd, chunk, 0, this.end - start, start));
        const stamps = [...text.matchAll(start === 0 ? /(?<=^|\n)\[(\d+)\]/g : /(?<=\n)\[(\d+)\]/g)];
        const dropped = stamps.find((stamp) => Number(stamp[1]) > through);
        if (dropped) this.end = start + dropped.index;
        searching = dropped !== undefined && dropped === stamps[0];
      }
      ftruncateSync(this.fd, this.end);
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
