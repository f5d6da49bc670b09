// Turns whatever the terminal sends, in whatever pieces, into single keys, runs of text, pastes and mouse reports.
import { type MouseReport, readMouseReport, unfinishedReportLength } from './mouse-report.js';

export type Keystroke =
  /** A key has a name such as `enter`, `up` or `ctrl-p`. */
  { readonly kind: 'key'; readonly name: string } | { readonly kind: 'text' | 'paste'; readonly text: string };

export type UserInput = Keystroke | MouseReport;

const ESC = '\x1b';
const PASTE_START = '\x1b[200~';
const PASTE_END = '\x1b[201~';

/** These two match what follows Esc in a whole escape sequence, and in one whose rest may still arrive. */
const SEQUENCE = /^(?:\[\[[A-E]|\[(?!\[)[0-?]*[ -/]*[@-~]|O[A-DFHMP-S])/;
const UNFINISHED = /^(?:\[\[|\[[0-?]*[ -/]*|O)?$/;
/** Matches Left or Right with Alt, Ctrl or Meta held, in xterm's form and in that of PuTTY and rxvt. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: one form has a second Esc
const WORD_ARROW = /^(?:\[1;(?:[3-9]|1\d)|\x1b[[O])([CD])/;
/** A key that is pressed with Alt arrives as Esc followed by this. */
const ALT_KEY = /^(?:\P{Cc}|[\b\r\x7f])/u;
/** Over ssh, the bytes of one key can come this far apart. */
const SPLIT_MS = 100;
const TEXT = /^\P{Cc}+/u;

// biome-ignore format: a table
const SEQUENCES: Readonly<Record<string, string>> = {
  A: 'up', B: 'down', C: 'right', D: 'left', H: 'home', F: 'end', Z: 'shift-tab', M: 'enter',
  '1~': 'home', '7~': 'home', '4~': 'end', '8~': 'end', '3~': 'delete', '5~': 'pageup', '6~': 'pagedown',
};
// biome-ignore format: a table
const CONTROL_KEYS: Readonly<Record<string, string>> = {
  '\r': 'enter', '\n': 'enter', '\t': 'tab', '\b': 'backspace', '\x7f': 'backspace', [ESC]: 'escape',
};

export class KeyDecoder {
  private pending = '';
  private afterReturn = false;

  /** How long to wait for more before calling `flush`, if something is held back. */
  get flushAfterMs(): number | undefined {
    if (this.pending === '') return undefined;
    if (this.pending === ESC) return SPLIT_MS;
    // No key begins as a paste or a mouse report does, so a longer wait for their rest delays nothing.
    return this.pending.startsWith(PASTE_START) || unfinishedReportLength(this.pending.slice(1)) > 0 ? 1000 : 200;
  }

  push(chunk: string): UserInput[] {
    this.pending += chunk;
    return this.decode(false);
  }

  /** Call this when no more input is coming. A lone Esc is then the Esc key, and an unfinished paste is over. */
  flush(): UserInput[] {
    return this.decode(true);
  }

  private decode(isFinal: boolean): UserInput[] {
    const keystrokes: UserInput[] = [];
    while (this.pending !== '') {
      const [length, keystroke] = this.next(isFinal);
      if (length === 0) break;
      const endsCrLf = this.afterReturn && this.pending[0] === '\n';
      if (keystroke && !endsCrLf) keystrokes.push(keystroke);
      this.afterReturn = this.pending[0] === '\r';
      this.pending = this.pending.slice(length);
    }
    return keystrokes;
  }

  /** Returns the length of the next keystroke in the input, or 0 to wait for more. An unknown sequence is skipped. */
  private next(isFinal: boolean): [number, UserInput?] {
    const input = this.pending;
    if (input.startsWith(PASTE_START)) {
      const end = input.indexOf(PASTE_END);
      if (end < 0 && !isFinal) return [0];
      const text = input.slice(PASTE_START.length, end < 0 ? undefined : end);
      return [PASTE_START.length + text.length + PASTE_END.length, { kind: 'paste', text }];
    }
    if (input.startsWith(ESC)) {
      const rest = input.slice(1);
      const mouse = readMouseReport(rest);
      if (mouse) return [1 + mouse[0], mouse[1]];
      // A report that was cut short is dropped, or its digits would be typed.
      const unfinished = unfinishedReportLength(rest);
      if (unfinished > 0) return [isFinal || unfinished < rest.length ? 1 + unfinished : 0];
      const [arrow, letter = ''] = WORD_ARROW.exec(rest) ?? [];
      if (arrow) return [1 + arrow.length, { kind: 'key', name: `alt-${SEQUENCES[letter]}` }];
      const [sequence] = SEQUENCE.exec(rest) ?? [];
      // Other modifiers are ignored, so Shift-Right is Right.
      const name = sequence && SEQUENCES[sequence.slice(1).replace(/^1;\d+(?=[A-Z])|;\d+(?=~)/, '')];
      if (sequence) return [1 + sequence.length, name ? { kind: 'key', name } : undefined];
      if (!isFinal && (UNFINISHED.test(rest) || [ESC, `${ESC}[`, `${ESC}O`].includes(rest))) return [0];
      const [key] = ALT_KEY.exec(rest) ?? [];
      if (key) return [1 + key.length, { kind: 'key', name: `alt-${CONTROL_KEYS[key] ?? key}` }];
    }
    const [text] = TEXT.exec(input) ?? [];
    if (text) return [text.length, { kind: 'text', text }];
    const name = CONTROL_KEYS[input.charAt(0)] ?? `ctrl-${String.fromCharCode(input.charCodeAt(0) + 96)}`;
    return [1, { kind: 'key', name }];
  }
}
