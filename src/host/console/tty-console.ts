// Reads standard input from a terminal. Node's readline edits the line, but Ctrl-C, Ctrl-Z and Ctrl-D are handled here.
import { createInterface, emitKeypressEvents, type Key } from 'node:readline';
import { PassThrough } from 'node:stream';
import { CLEAR_SCREEN, encode } from '../../abi/text.js';
import type { ControlKey, HostConsole } from './host-console.js';
import { hostOutput } from './host-output.js';

const MAX_PROMPT_LENGTH = 200;

export function ttyConsole(onKey: (key: ControlKey) => void): HostConsole {
  const { stdin } = process;
  const screen = process.stdout.isTTY ? process.stdout : process.stderr;
  const editor = createInterface({ input: new PassThrough(), output: screen, terminal: true, prompt: '' });
  const output = hostOutput();
  const lines: Uint8Array[] = [];
  let wakeReader: (() => void) | undefined;

  const deliver = (text: string): void => {
    lines.push(encode(text));
    wakeReader?.();
  };
  const clearLine = (): void => {
    editor.write('', { ctrl: true, name: 'e' });
    editor.write('', { ctrl: true, name: 'u' });
  };
  const onKeypress = (text: string | undefined, key: Key): void => {
    const control = key.ctrl ? key.name : undefined;
    if (control === 'c' || control === 'z') {
      clearLine();
      lines.length = 0;
      screen.write(`^${control.toUpperCase()}\n`);
      editor.setPrompt('');
      onKey(control === 'c' ? 'interrupt' : 'suspend');
    } else if (control === 'd' && editor.line === '') deliver('');
    else editor.write(text ?? '', key);
  };

  editor.on('line', (line) => {
    editor.setPrompt('');
    deliver(`${line}\n`);
  });
  emitKeypressEvents(stdin);
  stdin.setRawMode(true).on('keypress', onKeypress);
  // After a stop the host's shell has reset the terminal, but Node still believes that it is in raw mode.
  if (process.platform !== 'win32') process.on('SIGCONT', () => stdin.setRawMode(false).setRawMode(true));

  return {
    interactive: true,
    async read() {
      for (;;) {
        const line = lines.shift();
        if (line) return line;
        await new Promise<void>((resolve) => {
          wakeReader = resolve;
        });
      }
    },
    write(bytes, isError) {
      // Output goes in front of what is being typed, and its unfinished line becomes the editor's prompt.
      const typed = editor.line;
      if (typed) clearLine();
      const shown = editor.getPrompt() + output(bytes, isError).replace(CLEAR_SCREEN, '\n');
      editor.setPrompt(shown.slice(shown.lastIndexOf('\n') + 1).slice(-MAX_PROMPT_LENGTH));
      if (typed) editor.write(typed);
    },
    close() {
      if (editor.getPrompt()) screen.write('\n');
      editor.close();
      stdin.setRawMode(false).pause();
    },
  };
}
