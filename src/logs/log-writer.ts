// Writes our own log, which has one event on each line and tabs between the fields.
import { printable } from '../abi/text.js';
import type { MachineEvent } from '../events/events.js';
import { isLogged, LOG_NAMES } from './log-events.js';

export class LogWriter {
  private readonly processes = new Map<number, { name: string; priority: number }>();

  /** Call this for every event, in order. It returns the event's line, or '' if the event is not logged. */
  lineFor(event: MachineEvent, tick: number): string {
    if (!isLogged(event)) return '';
    if (event.type === 'created')
      this.processes.set(event.pid, { name: printable(event.argv[0] ?? ''), priority: event.priority });
    const process = this.processes.get(event.pid);
    if (!process) return '';
    const priority = event.type === 'reniced' ? `${event.from}\t${event.to}` : process.priority;
    if (event.type === 'reniced') process.priority = event.to;
    if (event.type === 'reaped') this.processes.delete(event.pid);
    const cpu = event.type === 'scheduled' && event.cpu !== undefined ? `\tcpu${event.cpu}` : '';
    return `[${tick}]\t${LOG_NAMES[event.type]}\t${event.pid}\t${priority}\t${process.name}${cpu}\n`;
  }
}
