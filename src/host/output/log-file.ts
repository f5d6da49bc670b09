// Writes the log to a host file, a pipe or a terminal.
import { closeSync, fstatSync, ftruncateSync, readSync, writeSync } from 'node:fs';
import type { Writable } from 'node:stream';
import type { Listener } from '../../events/bus.js';
import { LogWriter } from '../../logs/log-writer.js';
import { causeOf } from '../host-error.js';
import { openOutput } from './guard.js';
import { LOG } from './output-kinds.js';
import { standardStreamAt, streamOn } from './output-streams.js';

const BUFFER_BYTES = 65_536;
/** The dashboard does not wait for a stalled reader, so there must be a limit to what is kept for one. */
const MAX_QUEUED_BYTES = 32 << 20;

export class LogFile {
  /** Set once a write has failed. The machine carries on without its log. */
  failure: string | undefined;
  /** Tells the user where another program's log was backed up, if one was in the way. */
  readonly notice: string | undefined;
  /** A stream for a pipe or a terminal, and a file descriptor for anything else. */
  private readonly target: Writable | number;
  /** The offset at which the next line is written, or null for a device or a pipe. */
  private end: number | null = null;
  private writer = new LogWriter();
  private buffer = '';
  /** Set while the session replays earlier ticks, whose lines are already in the file. */
  private replay: { readonly through: number; readonly formerWriter: LogWriter } | undefined;

  constructor(readonly path: string) {
    const standard = standardStreamAt(path);
    if (standard) {
      this.target = standard;
      return;
    }
    const { fd, backup } = openOutput(path, LOG);
    if (fstatSync(fd).isFile()) this.end = 0;
    this.target = streamOn(fd)?.on('error', (error) => this.fail(error)) ?? fd;
    this.notice = backup && `${path} held another program's log, which is now ${backup}.`;
  }

  readonly listen: Listener = (event, tick) => {
    if (event.type === 'rewound') {
      this.replay = { through: event.through, formerWriter: this.writer };
      this.writer = new LogWriter();
    } else if (event.type === 'replayed' && this.replay) {
      if (event.abandoned) this.writer = this.replay.formerWriter;
      else this.truncateAfterTick(this.replay.through);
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
    const { target } = this;
    this.tryWrite(() => {
      if (typeof target !== 'number') {
        if (target.writableLength > MAX_QUEUED_BYTES) throw new Error('its reader has stopped reading');
        target.write(bytes);
        return;
      }
      for (let done = 0; done < bytes.length; ) {
        const count = writeSync(target, bytes, done, bytes.length - done, this.end);
        done += count;
        if (this.end !== null) this.end += count;
      }
    });
  }

  /** A stream stays open until the process ends, since its reader may be behind. */
  close(): void {
    this.flush();
    if (typeof this.target === 'number') closeSync(this.target);
  }

  /** Removes the lines after tick `through`, when the user has gone back and changed the run from there. */
  private truncateAfterTick(through: number): void {
    this.flush();
    this.tryWrite(() => {
      const fd = this.target;
      if (this.end === null || typeof fd !== 'number') return;
      const chunk = Buffer.alloc(BUFFER_BYTES);
      for (let searching = true; searching && this.end > 0; ) {
        const start: number = Math.max(0, this.end - chunk.length);
        const text = chunk.toString('latin1', 0, readSync(fd, chunk, 0, this.end - start, start));
        const stamps = [...text.matchAll(start === 0 ? /(?<=^|\n)\[(\d+)\]/g : /(?<=\n)\[(\d+)\]/g)];
        const dropped = stamps.find((stamp) => Number(stamp[1]) > through);
        if (dropped) this.end = start + dropped.index;
        searching = dropped !== undefined && dropped === stamps[0];
      }
      ftruncateSync(fd, this.end);
    });
  }

  private tryWrite(action: () => void): void {
    try {
      if (!this.failure) action();
    } catch (error) {
      this.fail(error);
    }
  }

  private fail(error: unknown): void {
    this.failure ??= `${this.path}: ${causeOf(error)}; the log is incomplete`;
  }
}
