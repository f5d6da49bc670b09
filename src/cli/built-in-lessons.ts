// Lists and prints the built-in lessons, for --lessons, --print-lesson and the menu.
import { encode } from '../abi/text.js';
import { print } from '../host/console/print.js';
import { BUILT_IN_LESSONS } from '../lessons/built-in/index.js';
import type { Lesson } from '../lessons/lesson.js';
import { parseLesson } from '../lessons/parse.js';

export const HOW_TO_LIST = 'pennos-tui --lessons lists the built-in ones';

let parsed: [name: string, lesson: Lesson][] | undefined;

export function builtInLessons(): [name: string, lesson: Lesson][] {
  parsed ??= [...BUILT_IN_LESSONS].map(([name, text]) => [name, parseLesson(encode(text), name).lesson]);
  return parsed;
}

export function listLessons(): void {
  const lessons = builtInLessons();
  const width = Math.max(...lessons.map(([name]) => name.length)) + 2;
  print(lessons.map(([name, { title }]) => `${name.padEnd(width)}${title}\n`));
}

export function printLesson(name: string): void {
  const text = BUILT_IN_LESSONS.get(name);
  if (text === undefined) throw new Error(`${name}: no such lesson; ${HOW_TO_LIST}`);
  print([text]);
}
