// Lists and prints the built-in lessons, for --lessons and --print-lesson.
import { print } from '../host/console/print.js';
import { BUILT_IN_LESSONS } from '../lessons/built-in/index.js';
import { builtInLessons } from '../lessons/built-in-lessons.js';

export const HOW_TO_LIST = 'pennos-tui --lessons lists the built-in ones';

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
