import fc from 'fast-check';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { nodeTimers } from '../../../src/host/timers.js';
import { complete } from '../../../src/tui/input/completion.js';
import { KeyDecoder } from '../../../src/tui/input/key-decoder.js';
import { keyReader } from '../../../src/tui/input/key-reader.js';
import { LineEditor } from '../../../src/tui/input/line-editor.js';
import { cases } from '../../support/cases.js';
import { TestDashboard } from '../../support/dashboard.js';
import { KEYS } from '../../support/keys.js';

function decode(...chunks: string[]) {
  const decoder = new KeyDecoder();
  const strokes = [...chunks.flatMap((chunk) => decoder.push(chunk)), ...decoder.flush()];
  return strokes.flatMap((stroke) =>
    stroke.kind === 'key' ? [stroke.name] : stroke.kind === 'text' ? [...stroke.text] : [`paste:${stroke.text}`],
  );
}

describe('the key decoder', () => {
  test.each([
    ['ps\r', ['p', 's', 'enter']],
    ['\x7f\x7f\x1b[3~', ['backspace', 'backspace', 'delete']],
    ['a\r\nb\n\n', ['a', 'enter', 'b', 'enter', 'enter']],
    ['\x10\x1a\x04', ['ctrl-p', 'ctrl-z', 'ctrl-d']],
    ['\x1bq\x1b\x1b[6~', ['alt-q', 'escape', 'pagedown']],
    ['\x1bb\x1b\x7f\x1b\x1b[D\x1b\x1b', ['alt-b', 'alt-backspace', 'alt-left', 'escape', 'escape']],
    ['\x1bOA\x1b[1;5C\x1b[15~\x1bOP\x1b[[Ax', ['up', 'alt-right', 'x']],
    ['\x1b[200~q\x03\r\x1b[201~!', ['paste:q\x03\r', '!']],
    ['\x1b[200~cut short', ['paste:cut short']],
  ])('%j', (bytes, keys) => {
    expect(decode(bytes)).toEqual(keys);
  });

  test('a lone Esc is held for longer than ssh splits a key', () => {
    const decoder = new KeyDecoder();
    expect(decoder.push('\x1b')).toEqual([]);
    expect(decoder.flushAfterMs).toBeGreaterThan(60);
  });

  test('it does not matter where the input is split', () => {
    const keys = fc.array(
      fc.constantFrom(...Object.keys(KEYS).filter((name) => name !== 'escape'), 'x', '世', 'paste:a\nb'),
    );
    const property = fc.property(keys, fc.integer({ min: 1, max: 7 }), (names, size) => {
      const bytes = names.map((name) => KEYS[name] ?? name.replace(/paste:(.*)/s, '\x1b[200~$1\x1b[201~')).join('');
      expect(decode(...(bytes.match(new RegExp(`.{1,${size}}`, 'gs')) ?? []))).toEqual(names);
    });
    fc.assert(property, { numRuns: cases(300) });
  });
});

test('text that a console hands over in pieces arrives together, and other keys at once', () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const onStrokes = vi.fn();
  const receive = keyReader(nodeTimers, onStrokes, 'keys and pastes');
  for (const piece of ['k', 'il', 'l']) receive(piece);
  vi.runAllTimers();
  receive(KEYS.pagedown);
  expect(onStrokes.mock.calls.map(([strokes]) => strokes.map(({ text, name }) => text ?? name))).toEqual([
    ['k', 'il', 'l'],
    ['pagedown'],
  ]);
});

test('where keys arrive whole, Esc counts at once, and the next letter is not taken for Alt', () => {
  const keys: string[] = [];
  const note = (strokes) => keys.push(...strokes.map(({ text, name }) => text ?? name));
  const receive = keyReader(nodeTimers, note, 'nothing');
  for (const key of [KEYS.escape, 'j', KEYS['alt-b']]) receive(key);
  expect(keys).toEqual(['escape', 'j', 'alt-b']);
});

test('the line editor does what a plain model does', () => {
  const editor = new LineEditor();
  const keys = fc.constantFrom('left', 'left', 'right', 'backspace', 'delete', 'home', 'end', 'ctrl-u', 'ctrl-k');
  const texts = fc.constantFrom(['a'], ['Z'], [' '], ['7'], ['😀'], ['u', 'p'], ['[', 'A'], ['世', '界']);
  const property = fc.property(fc.array(fc.oneof(keys, texts), { maxLength: 30, size: 'max' }), (steps) => {
    let [before, after]: string[][] = [[], []];
    editor.set('');
    for (const step of steps) {
      if (typeof step === 'string') editor.press(step);
      else editor.insert(step.join(''));
      if (typeof step !== 'string') before.push(...step);
      else if (step === 'left') after.unshift(...before.splice(-1));
      else if (step === 'right') before.push(...after.splice(0, 1));
      else if (step === 'backspace') before.pop();
      else if (step === 'delete') after.shift();
      else if (step === 'home') [before, after] = [[], [...before, ...after]];
      else if (step === 'end') [before, after] = [[...before, ...after], []];
      else if (step === 'ctrl-u') before = [];
      else after = [];
      expect([editor.before, editor.after]).toEqual([before.join(''), after.join('')]);
    }
  });
  fc.assert(property, { numRuns: cases(80) });
  editor.close();
});

test('a burst of a thousand keys is no trouble for React', () => {
  const editor = new LineEditor();
  for (let key = 0; key < 500; key++) editor.insert('ab');
  for (let key = 0; key < 500; key++) editor.press('backspace');
  expect(editor.value).toBe('ab'.repeat(250));
  editor.close();
});

test.each([
  ['zo', 'mbify ', []],
  ['ls | c', '', ['cat', 'cp']],
  ['nice 0 ca', 't ', []],
  ['cat no', 'te', ['note one', 'notes']],
  ['cat >note\\ ', 'one ', []],
  ['cat m', 'y\\ file ', []],
  ['sched m', 'lfq ', []],
  ['cat x', '', []],
])('Tab after %j', (before, addition, choices) => {
  const vocabulary = {
    commands: ['cat', 'cp', 'zombify'],
    policies: ['mlfq'],
    listFiles: () => ['notes', 'note one', 'my file'].map((name) => ({ name, type: 1, permissions: 6 })),
  };
  expect(complete(before, vocabulary)).toEqual({ addition, choices });
});

test('Alt keys move and cut by words, and never leave the shell', () => {
  const ui = new TestDashboard().press(
    'echo one two three',
    'alt-b',
    'alt-left',
    'alt-d',
    '2',
    'alt-f',
    'alt-backspace',
    '3',
    '\x1bk',
  );
  expect([ui.dashboard.shellLine.editor.value, ui.dashboard.navigation.mode]).toEqual(['echo one 2 3', 'shell']);
});
