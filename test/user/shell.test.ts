import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseLine } from '../../src/user/shell/parser.js';
import { ShellSyntaxError } from '../../src/user/shell/tokens.js';
import { cases } from '../support/cases.js';
import { TestMachine } from '../support/machine.js';
import { SAVED_FORMS } from '../support/saved-forms.js';

test.each([
  [`echo "a  b" 'c  "d"' e\\ f \\> # not this`, 'a  b c  "d" e f >\n'],
  ['echo a#b ""; echo c', 'a#b \nc\n'],
  ['echo one>f;echo two>>f;cat<f', 'one\ntwo\n'],
  ['echo a b c | cat | wc -w', '3\n'],
  ['echo x > f; cat < f > f; wc -c f', '0 f\n'],
  [
    'echo x > f; cat < f >> f; cat f >> f; cat f',
    'shell: f: input file is output file\ncat: f: invalid argument (input file is output file)\nx\n',
  ],
  ['echo x > f; typo > f; cat f', 'typo: command not found\nx\n'],
  ['cat < none', 'shell: none: no such file or directory\n'],
  ['man ls > f; cat f | wc -l', '2\n'],
  ['busy & busy & jobs | cat', '[1] 3\n[2] 4\n[1] Running busy\n[2] Running busy\n'],
  ['nice 5 busy', "nice: invalid priority '5' (it is 0, 1 or 2); usage: nice PRI COMMAND…\n"],
  ['fg; bg 3; kill %2', 'fg: current: no such job\nbg: 3: no such job\nkill: %2: no such job\n'],
])('%s', (line, output) => {
  expect(new TestMachine().sh(line)).toBe(output);
});

test.each([
  ['a && b', "'&&' is not supported"],
  ['a || b', "'||' is not supported"],
  ['a 2> f', "'2>' is not supported"],
  ['echo $HOME', "'$HOME' is not supported"],
  ['rm *', "'*' is not supported"],
  ['echo "open', 'the quote " is never closed'],
  ['echo >', "'>' needs a file name"],
  ['echo a |', "'|' needs a command on each side"],
  ['& a', "no command before '&'"],
  [`echo ${'x'.repeat(20_000)}`, 'the line is too long (over 4096 bytes)'],
])('syntax error %#', (line, cause) => {
  expect(new TestMachine().sh(line, 'echo alive')).toBe(`shell: syntax error: ${cause}\nalive\n`);
});

test('the parser takes anything, or says why not', () => {
  const line = fc.oneof(
    fc.string({ unit: 'binary' }),
    fc.string({ unit: fc.constantFrom(...'ab2 <>|&;"\'\\#$(\t'), maxLength: 30 }),
  );
  const property = fc.property(line, (text) => {
    try {
      for (const { stages } of parseLine(text)) expect(stages.length).toBeGreaterThan(0);
    } catch (error) {
      expect(error).toBeInstanceOf(ShellSyntaxError);
    }
  });
  fc.assert(property, { numRuns: cases(3000) });
});

test('the shell survives arbitrary bytes', () => {
  const machine = new TestMachine();
  const property = fc.property(fc.uint8Array({ maxLength: 60 }), (bytes) => {
    machine.kernel.terminal.receive(Uint8Array.of(...bytes, 10), '');
    machine.settle();
    expect(machine.stateOf(2)).toBe('blocked');
  });
  fc.assert(property, { numRuns: cases(300) });
});

describe('job control', () => {
  const press = (machine: TestMachine, kind: 'interrupt' | 'suspend') => {
    machine.tick(8);
    machine.machine.apply({ kind });
    return machine.settle();
  };

  test('Ctrl-Z stops the whole job, bg and fg continue it, and Ctrl-C ends it', () => {
    const machine = new TestMachine();
    expect(press(machine.type('busy | cat'), 'suspend')).toBe('[1] Stopped busy | cat\n');
    expect([3, 4].map((pid) => machine.stateOf(pid))).toEqual(['stopped', 'stopped']);
    expect(machine.sh('bg', 'jobs')).toBe('[1] Running busy | cat\n'.repeat(2));
    press(machine.type('fg %1'), 'interrupt');
    expect([machine.stateOf(3), machine.stateOf(4), machine.sh('jobs')]).toEqual([undefined, undefined, '']);
  });

  test('Ctrl-C drops the rest of the line, and at the prompt ends nothing', () => {
    const machine = new TestMachine();
    expect(press(machine.type('busy & sleep 9; echo after'), 'interrupt')).toBe('');
    press(machine, 'interrupt');
    expect(machine.sh('jobs')).toBe('[1] Running busy\n');
  });

  test('a background reader is stopped, and reads once in the foreground', () => {
    const machine = new TestMachine();
    expect(machine.sh('cat > f &', 'sleep 0.1')).toBe('[1] 3\n[1] Stopped cat > f\n');
    machine.type('fg').type('typed').tick(6);
    machine.machine.apply({ kind: 'text', text: '' });
    machine.settle();
    expect(machine.sh('cat f')).toBe('typed\n');
  });

  test('fg prefers the latest stopped job to a later running one', () => {
    const machine = new TestMachine();
    machine.sh('sleep 1 &', 'kill -SIGSTOP %1', 'busy &');
    expect(machine.sh('fg')).toBe('sleep 1\n');
  });

  test('nice runs no tick at another priority', () => {
    const machine = new TestMachine();
    machine.sh('nice 2 work 2');
    expect(
      machine.events.filter(({ event }) => event.pid === 3 && ['created', 'reniced'].includes(event.type)),
    ).toMatchObject([{ event: { priority: 2 } }]);
  });
});

describe('scripts', () => {
  const SCRIPT = '#!/bin/sh\necho café > f\n# a comment\ncat f f\n';

  test.each(SAVED_FORMS)('run the same with %s', (_, save) => {
    expect(new TestMachine().file('s', save(SCRIPT), 7).sh('./s')).toBe('café\ncafé\n');
  });

  test('need x, and inherit redirections', () => {
    const machine = new TestMachine().file('s', 'echo one\ncat\n').file('in', 'two\n');
    expect(machine.sh('s')).toBe('s: permission denied\n');
    expect(machine.sh('chmod +x s', 's < in > out', 'cat out')).toBe('one\ntwo\n');
  });

  test('a mistake is given with its line, and a binary file is refused', () => {
    const machine = new TestMachine()
      .file('s', 'echo a\necho "\necho b', 7)
      .file('binary', Uint8Array.of(127, 69, 76, 70, 0, 0), 7);
    expect(machine.sh('s', 'binary')).toBe(
      'a\ns: line 2: syntax error: the quote " is never closed\nbinary: cannot execute a binary file\n',
    );
  });

  test('recursion is refused at once, however it fans out', () => {
    const machine = new TestMachine().file('a', 'b & b\n', 7).file('b', 'a; a\n', 7);
    expect(machine.type('a').settle(100)).toContain('a: script calls itself; endless recursion is refused');
  });
});
