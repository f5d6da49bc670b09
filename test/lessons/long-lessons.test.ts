import { expect, test } from 'vitest';
import { encode } from '../../src/abi/text.js';
import { lazyList } from '../../src/lessons/lazy-list.js';
import { parseLesson } from '../../src/lessons/parse.js';
import { playLesson } from '../support/session.js';

const parse = (text: string) => parseLesson(encode(text), 'untitled').lesson;

test('a lazy list makes only the items that are read, and otherwise acts as an array', () => {
  const made: number[] = [];
  const list = lazyList(1e9, (index) => made.push(index) && 2 * index);
  expect([list.length, list[7], list[-1], list[1e9], list.slice(1, 3)]).toEqual([
    1e9,
    14,
    undefined,
    undefined,
    [2, 4],
  ]);
  expect(made).toEqual([7, 1, 2]);
  expect(lazyList(2, String)).toEqual(['0', '1']);
  expect(lazyList(2, String)).not.toEqual(['0', '2']);
});

test('any beat can be read by itself, with its own lines and ticks', () => {
  const { beats } = parse('title T\nrun 2\n# say no\nsay B\nworkload\nname burst\nsay 3\nEND\n\nrun 4\nrun 5\nSay: C');
  const outline = ({ caption, ticks, steps }) => [
    caption,
    ticks,
    [...steps].map(({ kind, line }) => `${kind} ${line}`),
  ];
  expect([beats[2], beats[1], beats[0]].map(outline)).toEqual([
    ['C', 0, []],
    ['B', 9, ['input 5', 'run 10', 'run 11']],
    ['', 2, ['run 2']],
  ]);
});

test('a lesson of the shortest possible beats loses none', () => {
  const { beats } = parse(`ask\n${'say\n'.repeat(1000)}say z`);
  expect([beats.length, beats.at(-1)?.caption]).toEqual([1002, 'z']);
});

test('the list of mistakes ends after 100, and says so', () => {
  expect(() => parse('oops\n'.repeat(100))).toThrow(/line 100: unknown word[^\n]*$/);
  expect(() => parse('oops\n'.repeat(500))).toThrow(/\nline 101: after 100 mistakes, the rest is not checked$/);
});

test('a beat stops at the limit of inputs, and names the line', () => {
  const problems = playLesson(parse('type a\ntype b\ntype c'), (session) => {
    session.inputs.length = 249_999;
  });
  expect(problems).toEqual(['Lesson line 2: the beat stops here, at the limit of 250,000 inputs.']);
});
