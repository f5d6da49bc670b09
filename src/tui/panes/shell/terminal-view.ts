// The shell pane's scrollback, and the input that waits for a reader.
import { CLEAR_SCREEN, concatBytes, decode, printable } from '../../../abi/text.js';
import type { MachineEvent } from '../../../events/events.js';
import { mountWarnings } from '../../../machine/mount-warnings.js';
import { pushBounded, type ViewModel } from '../../history/view-model.js';

export const SCROLLBACK_LINES = 2000;
const MAX_LINE_LENGTH = 1024;
const TAB_STOP = 8;

export interface TerminalLine {
  readonly text: string;
  readonly kind: 'output' | 'error' | 'typed' | 'notice';
}

export class TerminalView implements ViewModel {
  readonly lines: TerminalLine[] = [];
  /** The line that has not ended yet: usually the prompt. */
  partial = '';
  /** Counts dropped lines too, so that it can name a place in the output. */
  linesEver = 0;
  /** The value of `linesEver` at the last `clear`. */
  clearedAt = 0;
  /** The shell's latest command, and the value of `linesEver` where its output begins. */
  command = { text: '', outputAt: 0 };
  waiting: string[] = [];
  shellHasTerminal = true;
  /** The start of a character that the next write will finish. */
  private undecoded: Uint8Array = new Uint8Array();

  get latestOutput(): TerminalLine[] {
    const count = this.linesEver - Math.max(this.command.outputAt, this.clearedAt);
    return count > 0 ? this.lines.slice(-count) : [];
  }

  apply(event: MachineEvent): void {
    switch (event.type) {
      case 'output':
        this.write(event.bytes, event.isError ? 'error' : 'output');
        break;
      case 'input-queued':
        this.waiting.push(event.text);
        break;
      case 'input-taken':
        this.waiting.shift();
        this.print(event.echo, 'typed');
        if (this.shellHasTerminal) this.command = { text: printable(event.echo.trim()), outputAt: this.linesEver };
        break;
      case 'input-dropped':
        this.waiting = [];
        this.print(event.echo, 'typed');
        break;
      case 'foreground':
        this.shellHasTerminal = event.isLoginShell;
        break;
      case 'mounted':
        for (const warning of mountWarnings(event, 'IMAGE')) this.announce(warning);
        break;
      case 'policy-failed':
        this.announce(`${event.message}; pennos takes over`);
        break;
      case 'disk-failed':
        this.announce(`The disk is now read-only: ${event.message}`);
        break;
      case 'halted':
        this.waiting = [];
        this.announce(event.cause === 'crash' ? 'The power was cut.' : 'PennOS has shut down.');
        break;
    }
  }

  private write(bytes: Uint8Array, kind: TerminalLine['kind']): void {
    const all = this.undecoded.length > 0 ? concatBytes([this.undecoded, bytes]) : bytes;
    const whole = all.length - unfinishedBytes(all);
    this.undecoded = all.slice(whole);
    const text = decode(all.subarray(0, whole));
    if (text !== CLEAR_SCREEN) this.print(text, kind);
    else [this.clearedAt, this.partial] = [this.linesEver, ''];
  }

  private announce(text: string): void {
    this.print(`${this.partial ? '\n' : ''}${text}\n`, 'notice');
  }

  private print(text: string, kind: TerminalLine['kind']): void {
    for (const [index, line] of text.replaceAll('\r', '').split('\n').entries()) {
      if (index > 0) this.endLine(this.partial.length, kind);
      for (const [tabs, piece] of line.split('\t').entries()) {
        if (tabs > 0) this.partial += ' '.repeat(TAB_STOP - (this.partial.length % TAB_STOP));
        this.partial += printable(piece);
      }
      while (this.partial.length > MAX_LINE_LENGTH) this.endLine(MAX_LINE_LENGTH, kind);
    }
  }

  private endLine(length: number, kind: TerminalLine['kind']): void {
    pushBounded(this.lines, { text: this.partial.slice(0, length), kind }, SCROLLBACK_LINES);
    this.partial = this.partial.slice(length);
    this.linesEver++;
  }
}

/** How many bytes at the end are only the start of a UTF-8 character. */
function unfinishedBytes(bytes: Uint8Array): number {
  for (let back = 1; back <= 3; back++) {
    const leadingOnes = Math.clz32(~((bytes.at(-back) ?? 0) << 24));
    if (leadingOnes !== 1) return leadingOnes > back && leadingOnes <= 4 ? back : 0;
  }
  return 0;
}
