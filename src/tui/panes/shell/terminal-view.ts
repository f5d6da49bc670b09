// Keeps what the Shell pane shows: the terminal's output, and the typed lines that no process has read yet.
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
  /** The line that has not ended yet, which is usually the prompt. */
  unfinishedLine = '';
  /** The number of lines ever printed. Dropped lines count too, so a value marks a fixed place in the output. */
  lineCount = 0;
  /** The value of `lineCount` at the last `clear`. */
  clearedAt = 0;
  /** The shell's latest command, and the value of `lineCount` where its output begins. */
  command = { text: '', outputAt: 0 };
  unreadInput: string[] = [];
  shellHasTerminal = true;
  /** The first bytes of a UTF-8 character that the next write will finish. */
  private undecoded: Uint8Array = new Uint8Array();

  get latestOutput(): TerminalLine[] {
    const count = this.lineCount - Math.max(this.command.outputAt, this.clearedAt);
    return count > 0 ? this.lines.slice(-count) : [];
  }

  apply(event: MachineEvent): void {
    switch (event.type) {
      case 'output':
        this.write(event.bytes, event.isError ? 'error' : 'output');
        break;
      case 'input-queued':
        this.unreadInput.push(event.text);
        break;
      case 'input-taken':
        this.unreadInput.shift();
        this.print(event.echo, 'typed');
        if (this.shellHasTerminal) this.command = { text: printable(event.echo.trim()), outputAt: this.lineCount };
        break;
      case 'input-dropped':
        this.unreadInput = [];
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
        this.unreadInput = [];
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
    else [this.clearedAt, this.unfinishedLine] = [this.lineCount, ''];
  }

  private announce(text: string): void {
    this.print(`${this.unfinishedLine ? '\n' : ''}${text}\n`, 'notice');
  }

  private print(text: string, kind: TerminalLine['kind']): void {
    for (const [index, line] of text.replaceAll('\r', '').split('\n').entries()) {
      if (index > 0) this.endLine(this.unfinishedLine.length, kind);
      for (const [tabs, piece] of line.split('\t').entries()) {
        if (tabs > 0) this.unfinishedLine += ' '.repeat(TAB_STOP - (this.unfinishedLine.length % TAB_STOP));
        this.unfinishedLine += printable(piece);
      }
      while (this.unfinishedLine.length > MAX_LINE_LENGTH) this.endLine(MAX_LINE_LENGTH, kind);
    }
  }

  private endLine(length: number, kind: TerminalLine['kind']): void {
    pushBounded(this.lines, { text: this.unfinishedLine.slice(0, length), kind }, SCROLLBACK_LINES);
    this.unfinishedLine = this.unfinishedLine.slice(length);
    this.lineCount++;
  }
}

/** Counts the bytes at the end that are only the start of a UTF-8 character. */
function unfinishedBytes(bytes: Uint8Array): number {
  for (let back = 1; back <= 3; back++) {
    // A character's first byte has a leading 1 for each of its bytes. A continuation byte has exactly one.
    const leadingOnes = Math.clz32(~((bytes.at(-back) ?? 0) << 24));
    if (leadingOnes !== 1) return leadingOnes > back && leadingOnes <= 4 ? back : 0;
  }
  return 0;
}
