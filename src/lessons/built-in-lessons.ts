// Parses the built-in lessons, once and only when they are first needed.
import { encode } from '../abi/text.js';
import { BUILT_IN_LESSONS } from './built-in/index.js';
import type { Lesson } from './lesson.js';
import { parseLesson } from './parse.js';

let parsed: [name: string, lesson: Lesson][] | undefined;

export function builtInLessons(): [name: string, lesson: Lesson][] {
  parsed ??= [...BUILT_IN_LESSONS].map(([name, text]) => [name, parseLesson(encode(text), name).lesson]);
  return parsed;
}
