// What each key does, seen on the whole screen.

import { describe, expect, test } from 'vitest';
import { parseLesson } from '../../../src/lessons/parse.js';
import { EDITOR_BINDINGS } from '../../../src/tui/editor/editor-keys.js';
import { BINDINGS } from '../../../src/tui/input/bindings.js';
import { TestDashboard } from '../../support/dashboard.js';

const busy = () => new TestDashboard().sh('busy & busy &').step(10);

describe('typing', () => {
  test('history, completion and the editing keys', () => {
    const app = new TestDashboard().sh('echo one', 'echo two');
    const line = () => app.dashboard.shellLine.editor.value;
    expect(app.press('draft', 'up', 'up') && line()).toBe('echo one');
    expect(app.press('down', 'down') && line()).toBe('draft');
    expect(
      app.press('ctrl-u', 'ca', 'tab', 're', 'tab', 'x', 'ctrl-w', 'ctrl-a', 'delete', 'b', 'ctrl-e', '!') && line(),
    ).toBe('bat readme !');
    expect(app.press('ctrl-l').screen).not.toContain('$ echo');
  });

  test('Ctrl-P, Ctrl-Z and Ctrl-D insert nothing', () => {
    const app = new TestDashboard().press('ctrl-z', 'ab', 'ctrl-p', 'ctrl-p', 'ctrl-d');
    expect(app.dashboard.shellLine.editor.value).toBe('ab');
  });

  test('cat reads typed lines until Ctrl-D, and they stay out of the history', () => {
    const app = new TestDashboard()
      .press('cat > f', 'enter')
      .step(3)
      .press('one', 'enter', 'two', 'ctrl-d', 'ctrl-d')
      .step(5);
    expect(app.press('up').dashboard.shellLine.editor.value).toBe('cat > f');
    expect(app.press('ctrl-u').sh('wc f').screen).toContain('1 2 7 f');
  });

  test('a paste is never taken for hotkeys, and its last line stays to be edited', () => {
    const app = new TestDashboard()
      .press('escape', '\x1b[200~echo q\recho y\r\necho la\x1b[201~', 'st', 'enter')
      .step(12);
    expect(app.view.terminal.lines.filter(({ kind }) => kind === 'output').map(({ text }) => text)).toEqual([
      'q',
      'y',
      'last',
    ]);
  });

  test('Ctrl-C acts at once, also while paused', () => {
    const app = new TestDashboard().press('busy', 'enter').step(3).press('ctrl-c');
    expect(app.screen).toMatch(/tick 4[\s\S]*zombie[\s\S]*\n 3 busy was terminated/);
  });
});

describe('quitting', () => {
  test.each([[['ctrl-d']], [['escape', 'q']]])('%j asks first', (keys) => {
    const app = new TestDashboard().press(...keys, keys.at(-1)!);
    expect([app.screen.includes('Quit PennOS?'), app.hasQuit]).toEqual([true, false]);
    expect(app.press('n').screen).not.toContain('Quit');
    expect(app.press(keys.at(-1)!, 'y').hasQuit).toBe(true);
  });

  test('a Ctrl-D typed ahead asks when it reaches the prompt', () => {
    const app = new TestDashboard().press('echo hi', 'enter', 'ctrl-d').step(4);
    expect([app.screen.includes('Quit PennOS?'), app.view.halted]).toEqual([true, undefined]);
  });
});

describe('controls', () => {
  test('e runs to the next change of state, in the past as well', () => {
    const app = new TestDashboard().sh('sleep 3 &').press('escape', 'ee');
    expect(app.screen).toMatch(/tick 34[\s\S]*3 sleep exited/);
    expect(app.press('e').screen).toContain('No process has changed');
    expect(app.press('home', 'eeee').view.tick).toBe(34);
  });

  test('speed runs from 2 s to 1 ms', () => {
    expect(new TestDashboard().press('escape', '+'.repeat(20)).screen).toContain(' 1 ms');
    expect(new TestDashboard().press('escape', '-'.repeat(20)).screen).toContain('2000 ms');
  });

  test('keys signal and renice the selected process, and nothing else', () => {
    const app = busy().press('escape', 'k');
    expect(app.screen).toContain('operation not permitted');
    expect(app.press('down', 'down', 's>').screen).toMatch(/3 +2 +2 stopped/);
    expect(app.press('>').screen).toContain('a priority is 0, 1 or 2');
    expect(app.press('c<<').screen).toMatch(/3 +2 +0 (ready|running)/);
    app.press('k', 'escape').sh('').press('escape', 'up', 'down');
    expect(app.view.processes.alive.has(3)).toBe(false);
  });

  test('the picker switches the policy, and names what is wrong with a setting', () => {
    const app = busy().press('escape', 'p', ...Array(9).fill('down'), 'x', 'enter');
    expect(app.screen).toContain('latency is a time above 0');
    expect(app.press('backspace', 'backspace', '9', 'enter').screen).toMatch(/cfs:latency=9[\s\S]*vruntime/);
  });

  test('Enter goes from a file to its entry and on to its bytes; g and ] choose blocks', () => {
    const app = new TestDashboard().press('escape', '4', 'down', 'enter');
    expect(app.screen).toContain('Directory entry 1');
    expect(app.press('enter').screen).toMatch(/Block 4 notes[\s\S]*A process is/);
    expect(app.press(']').screen).toContain('Block 5 demo');
    expect(app.press('g999', 'enter').screen).toContain('Blocks run from 1 to 127');
    expect(app.press('ctrl-u', '1', 'enter', 'escape').screen).toContain('block 1: root, end of chain');
  });

  test('the shell scrolls back, and typing returns to its end', () => {
    const app = new TestDashboard().sh('cat readme').press('escape', '1', ...Array(99).fill('up'));
    expect(app.screen).toContain('$ cat readme');
    expect(app.press('escape').screen).toContain('help names every command');
  });

  test('each page of the help fits 80x24, and together they list every key', () => {
    const app = new TestDashboard().press('escape', '?');
    const pages = [app.screen, app.press('tab').screen];
    for (const { label, description: does, needs } of BINDINGS)
      if (label !== '?' && needs !== 'log' && needs !== 'page') expect(pages.join()).toContain(label.padEnd(10) + does);
    expect(pages.join()).not.toMatch(/more|…/);
    expect(app.press('tab').screen).toBe(pages[0]);
  });

  test('h asks as Ctrl-G does, and a notice names the key that was pressed', () => {
    expect(busy().press('escape', 'h').screen).toContain('Who runs next: 3 busy or 4 busy?');
    expect(new TestDashboard().press('escape', 'h').screen).toContain('; h looks further');
    expect(new TestDashboard().press('ctrl-g').screen).toContain('; ^G looks further');
  });

  test.each(['ls\r', 'ps\r\n', 'kill', 'echo q\recho y\recho la', 'P1\t0\t5', 'q\ry\r', 'rm a', '世界'])(
    'the unmarked burst %j does what a paste does',
    (text) => {
      const after = (bytes: string) => busy().press('escape', bytes).step(6).screen;
      expect(after(text)).toBe(after(`\x1b[200~${text}\x1b[201~`));
    },
  );

  test.each(['n'.repeat(40), 'nnbnbbnn', 'nnxnn', 'dnnnb', '4z', '4\r\r]', 'g12\r', '++-', 'n\x1b[6~n\x1b[Dk', 'qn'])(
    'the presses %j lose nothing by arriving together',
    (bytes) => {
      const after = (...reads: string[]) => busy().press('escape', ...reads).screen;
      expect(after(bytes)).toBe(after(...bytes.match(/\x1b\[\d*.|./gs)!));
    },
  );

  test('after a crash, Enter reboots from the same disk', () => {
    const app = new TestDashboard().sh('crash');
    expect(app.screen).toContain('The power was cut. Enter reboots');
    expect(app.press('enter').sh('wc -c CRASHING.txt').screen).toContain('5480 CRASHING.txt');
  });
});

describe('the past', () => {
  test('acting there asks, and then drops the later ticks', () => {
    const app = busy()
      .sh('touch later')
      .press(...Array(8).fill('pageup'));
    const { tick } = app.view;
    expect(app.press('touch other', 'enter').screen).toContain(
      `Branch from tick ${tick}? 8 later ticks will be dropped.`,
    );
    expect(app.press('n').screen).toMatch(/PAST: 8 ticks ago[\s\S]*\$ touch other/);
    app.press('enter', 'y').step(9);
    expect(app.view.disk.tree.files.map(({ name }) => name)).toEqual(['readme', 'notes', 'demo', 'other']);
  });

  test('on a writable image it is view-only', () => {
    const app = new TestDashboard({ scratch: false }).step(3).press('pageup', 'ls', 'enter');
    expect(app.screen).toContain('--scratch');
    expect(app.press('end').screen).not.toContain('PAST');
  });

  test('it says where history starts', () => {
    expect(new TestDashboard().press('pageup', 'pageup').screen).toMatch(
      /history from 0[\s\S]*History starts at tick 0/,
    );
  });
});

test('in a lesson, the next beat undoes what was typed in between', () => {
  const { lesson } = parseLesson(Buffer.from('say One\nsay Two\ndo busy &\nzoom processes\nsay Three\nrun 2'), 'test');
  const app = new TestDashboard({}, { lesson }).sh('sleep 9 &').press('pagedown', 'pagedown', 'pagedown');
  expect(app.screen).toMatch(/tick 4[\s\S]*3 +2 +1 running .* busy[\s\S]*last beat[\s\S]*3\/3 +Three/);
  expect(app.press('pageup', 'pageup').screen).toMatch(/tick 1 [\s\S]*Shell[\s\S]*1\/3 +One/);
});

test('Home moves in a line that has text, and goes to the oldest tick from an empty one', () => {
  const app = new TestDashboard().step(5);
  expect(app.press('cho', 'home', 'e').screen).toMatch(/^(?!.*PAST)[\s\S]*\$ echo/);
  expect(app.press('ctrl-e', 'ctrl-u', 'home').screen).toMatch(/tick 0 .*PAST/);
});

test('every action has a key that browsers do not keep, and the help shows no other', () => {
  const kept = ['ctrl-n', 'ctrl-t', 'ctrl-w'];
  for (const { keys, label } of [...BINDINGS, ...EDITOR_BINDINGS]) {
    expect(keys.filter((key) => !kept.includes(key))).not.toEqual([]);
    expect(label).not.toMatch(/\^[NTW]/);
  }
  for (const [inBrowser, inTerminal] of [
    ['ctrl-f', 'ctrl-n'],
    ['ctrl-y', 'ctrl-t'],
    ['alt-backspace', 'ctrl-w'],
  ]) {
    const after = (...keys: string[]) => new TestDashboard().press('echo one two', ...keys).screen;
    expect(after(inBrowser)).toBe(after(inTerminal));
    expect(after(inBrowser)).not.toBe(after());
  }
});
