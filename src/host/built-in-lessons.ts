// The built-in lessons. They are ordinary lesson files, named `NN-name.lesson` in the order of a course.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { packagePath } from './package-files.js';

/** From each name to its file. */
export function builtInLessons(): Map<string, string> {
  const folder = packagePath('src', 'lessons', 'built-in');
  const files = readdirSync(folder).filter((file) => file.endsWith('.lesson'));
  return new Map(files.sort().map((file) => [file.replace(/^\d+-|\.lesson$/g, ''), join(folder, file)]));
}
