// Edits one line of input with the ink-text-input component, which runs in a hidden Ink tree of its own.
// The component gets one key at a time, so a burst of keys loses nothing and costs no frames. The panes draw the line.
import { Box } from 'ink';
import TextInput from 'ink-text-input';
import { InkRoot } from '../terminal/ink-root.js';

const [LEFT, RIGHT, BACKSPACE] = ['\x1b[D', '\x1b[C', '\x7f'];

export interface EditedLine {
  readonly value: string;
  readonly cursor: number;
}

export class LineEditor implements EditedLine {
  value = '';
  /** The component does not report its cursor, so the position is tracked here too. */
  cursor = 0;
  private readonly root = new InkRoot();
  /** Changing this React key replaces the component with a new one. */
  private componentKey = 0;
  private mounted = false;

  get before(): string {
    return this.value.slice(0, this.cursor);
  }

  get after(): string {
    return this.value.slice(this.cursor);
  }

  /** The text must have no control characters. */
  insert(text: string): void {
    if (text) this.send(text, text.length);
  }

  /** Returns false for a key that does not edit. */
  press(key: string): boolean {
    const { before, after } = this;
    const previous = /\P{M}?\p{M}*$/u.exec(before.slice(-32))?.[0] ?? '';
    const next = /^\P{M}?\p{M}*/u.exec(after)?.[0] ?? '';
    // The component counts UTF-16 units, so it gets a key once for each unit of a character.
    const repeat = (sequence: string, character: string, move: number): void => {
      for (let unit = 0; unit < character.length; unit++) this.send(sequence, move);
    };
    const wordStart = before.trimEnd().lastIndexOf(' ') + 1;
    const wordEnd = this.cursor + (/^\s*\S*/.exec(after)?.[0].length ?? 0);
    const moveTo = (at: number): void => this.set(this.value.slice(0, at), this.value.slice(at));
    const edits: Readonly<Record<string, () => void>> = {
      left: () => repeat(LEFT, previous, -1),
      right: () => repeat(RIGHT, next, 1),
      backspace: () => repeat(BACKSPACE, previous, -1),
      delete: () => this.set(before, after.slice(next.length)),
      home: () => this.set('', this.value),
      end: () => this.set(this.value),
      'ctrl-a': () => this.set('', this.value),
      'ctrl-e': () => this.set(this.value),
      'ctrl-u': () => this.set('', after),
      'ctrl-k': () => this.set(before),
      'ctrl-w': () => this.set(before.slice(0, wordStart), after),
      'alt-backspace': () => this.set(before.slice(0, wordStart), after),
      'alt-d': () => this.set(before, this.value.slice(wordEnd)),
      'alt-b': () => moveTo(wordStart),
      'alt-left': () => moveTo(wordStart),
      'alt-f': () => moveTo(wordEnd),
      'alt-right': () => moveTo(wordEnd),
    };
    edits[key]?.();
    return key in edits;
  }

  /** Replaces the line, with the cursor between the two parts. */
  set(before: string, after = ''): void {
    this.value = before + after;
    this.cursor = before.length;
    this.mounted = false;
  }

  close(): void {
    this.root.close();
  }

  private send(sequence: string, move: number): void {
    if (!this.mounted) {
      // A new component puts its cursor at the end of its value, and leaves it there when the value grows.
      this.componentKey++;
      this.render(this.before);
      if (this.after) this.render(this.value);
      this.mounted = true;
    }
    this.root.press(sequence);
    this.cursor += move;
    this.render(this.value);
  }

  private render(value: string): void {
    const onChange = (changed: string): void => {
      this.value = changed;
    };
    const tree = (
      <Box display="none">
        <TextInput key={this.componentKey} value={value} onChange={onChange} />
      </Box>
    );
    this.root.render(tree);
    // A new value makes the component queue an update of its own. Fifty of those in a row look like a loop to React.
    this.root.render(tree);
  }
}
