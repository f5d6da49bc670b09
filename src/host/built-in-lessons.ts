// The names of the built-in lessons, each with the name that `loadLesson` finds it by.
import { BUILT_IN_LESSONS } from '../lessons/built-in/index.js';

export const builtInLessons = (): Map<string, string> =>
  new Map([...BUILT_IN_LESSONS.keys()].map((name) => [name, name]));
