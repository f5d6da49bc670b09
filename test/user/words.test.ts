import { expect, test } from 'vitest';
import { parseLine } from '../../src/user/shell/parser.js';
import { tokenize, wordsOf } from '../../src/user/shell/tokens.js';
import { TestMachine } from '../support/machine.js';

const words = (line: string) => wordsOf(tokenize(line));

test.each(['“a > f”', '„a > f“', '«a > f»', '»a > f«', '＂a > f＂', '“a > f"', '‘a > f’', '‚a > f‘', "‘a > f'"])(
  'echo %s redirects nothing',
  (quoted) => {
    expect(new TestMachine().file('f', 'kept\n').sh(`echo ${quoted}`, 'cat f')).toBe('a > f\nkept\n');
  },
);

test.each([
  [`"say “hi”" '«a» ‘b’'`, ['say “hi”', '«a» ‘b’']],
  ['it’s the dogs’ l‘eau', ['it’s', 'the', 'dogs’', 'l‘eau']],
  ['‘it’s $a “b”’ “it’s”', ['it’s $a “b”', 'it’s']],
  ['\\“a “b\\”c” x“y z”', ['“a', 'b”c', 'xy z']],
  ['–n —w −9 \u2011h', ['-n', '-w', '-9', '-h']],
  ['– a–b —— "–n" \\–n', ['–', 'a–b', '——', '–n', '–n']],
  ['a\u00a0b\u202fc\u2007"d\u00a0e"', ['a', 'b', 'c', 'd\u00a0e']],
  ['f{1,2} a? [ab] ~', ['f{1,2}', 'a?', '[ab]', '~']],
])('the words of %s', (line, expected) => {
  expect(words(line)).toEqual(expected);
});

test.each([
  ['echo “a > f', '“'],
  ['echo a » f', '»'],
  ['echo ‘it’s > f', '‘'],
  ['echo "a” > f', '"'],
])('%s names its open quote', (line, quote) => {
  expect(() => parseLine(line)).toThrow(`the quote ${quote} is never closed`);
});

test.each([
  [String.raw`cp -h C:\os\1\.a\_b\-c\é a\b`, String.raw`cp|-h|C:\os\1\.a\_b\-c\é|ab`],
  [String.raw`cp a\b –h ..\out`, String.raw`cp|ab|-h|..\out`],
  [String.raw`nice 2 cp -h os\a b`, String.raw`nice|2|cp|-h|os\a|b`],
  [String.raw`cp -h my\ files\a\\b c`, String.raw`cp|-h|my files\a\b|c`],
  [String.raw`mkfs -f os\d.img 1 0`, String.raw`mkfs|-f|os\d.img|1|0`],
  [String.raw`mount \\server\share\d.img`, String.raw`mount|\\server\share\d.img`],
  [String.raw`mount "\\server\my share"`, String.raw`mount|\\server\my share`],
  [String.raw`mount \\\\server\\share`, String.raw`mount|\\server\share`],
  [String.raw`cp a\b c\d`, 'cp|ab|cd'],
  [String.raw`echo cp -h a\b \\c`, String.raw`echo|cp|-h|ab|\c`],
])('backslashes in %s', (line, expected) => {
  expect(words(line).join('|')).toBe(expected);
});

test('a host path is found among redirections and in any stage', () => {
  expect(parseLine(String.raw`ls | cp -h > o\ut os\a b`)[0]?.stages[1]).toEqual({
    argv: ['cp', '-h', 'os\\a', 'b'],
    redirections: [{ operator: '>', file: 'out' }],
  });
});

test.each(['‘the students’ work > f is wrong’', 'x=‘a > f’', '‹a > f›', '″a > f″', '「a > f」', '´a > f´'])(
  'echo %s may be meant as quoted, and is refused',
  (text) => {
    expect(new TestMachine().file('f', 'kept\n').sh(`echo ${text}`, 'cat f')).toMatch(
      /not clear whether . quotes the >.*\nkept\n$/,
    );
  },
);

test.each(['echo ‘a’ > ‘f’', 'echo it’s > dogs’', 'echo 「a」 > f', 'echo ‘a’ > f\\’'])('%s redirects', (line) => {
  expect(parseLine(line)[0].stages[0].redirections).toHaveLength(1);
});
