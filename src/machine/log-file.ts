// The log: one more subscriber. One event a line, with tabs between the fields.
import { closeSync, existsSync, fstatSync, ftruncateSync, mkdirSync, openSync, readSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { printable } from '../abi/text.js';
import type { Listener } from '../events/bus.js';
import type { MachineEvent } from '../events/events.js';
import { causeOf } from './host-error.js';

export const LOG_NAMES = {
  created: 'CREATE',
  scheduled: 'SCHEDULE',
  blocked: 'BLOCKED',
  unblocked: 'UNBLOCKED',
  stopped: 'STOPPED',
  continued: 'CONTINUED',
  exited: 'EXITED',
  signaled: 'SIGNALED',
  zombie: 'ZOMBIE',
  orphaned: 'ORPHAN',
  reaped: 'WAITED',
  reniced: 'NICE',
} as const;

export type LoggedEvent = Extract<MachineEvent, { type: keyof typeof LOG_NAMES }>;

export const isLogged = (event: MachineEvent): event is LoggedEvent => event.type in LOG_NAMES;

const BUFFER_BYTES = 65_536;

export class LogFile {
  /** Set once a write has failed. The machine carries on without its log. */
  failure: string | undefined;
  private readonly fd: number;
  private readonly processes = new Map<number, { name: string; priority: number }>();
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
    if (!isLogged(event)) return;
    if (event.type === 'created')
      this.processes.set(event.pid, { name: printable(event.argv[0] ?? ''), priority: event.priority });
    const process = this.processes.get(event.pid);
    if (!process) return;
    const priority = event.type === 'reniced' ? `${event.from}\t${event.to}` : process.priority;
    if (tick > this.writtenThrough)
      this.buffer += `[${tick}]\t${LOG_NAMES[event.type]}\t${event.pid}\t${priority}\t${process.name}\n`;
    if (event.type === 'reniced') process.priority = event.to;
    if (event.type === 'reaped') this.processes.delete(event.pid);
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
