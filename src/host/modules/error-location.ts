// Finds the user's own line in an error's stack.
import { basename, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { messageOf } from '../../abi/system-error.js';
import { packagePath } from '../package-files.js';

const FRAME = /^(?:\s+at (?:async )?(?:.*? \()?)?((?:file:|\/|[A-Z]:\\).*?):(\d+)(?::\d+\)?)?$/gm;

interface Frame {
  readonly path: string;
  readonly line: string;
}

function framesOf(error: unknown): Frame[] {
  try {
    return [...String((error as Error).stack).matchAll(FRAME)].map(([, file = '', line = '']) => ({
      path: file.startsWith('file:') ? fileURLToPath(file) : file,
      line,
    }));
  } catch {
    return [];
  }
}

const isOurs = ({ path }: Frame): boolean =>
  ['bin', 'dist', 'src'].some((folder) => path.startsWith(packagePath(folder) + sep));

/** Whether only PennOS's own code was involved. */
export function isOurFault(error: unknown): boolean {
  const frames = framesOf(error);
  return frames.length > 0 && frames.every(isOurs);
}

/** As in `own.mjs:3: x is not defined`. */
export function withPlace(error: unknown): string {
  const frame = framesOf(error).find((each) => !isOurs(each) && !each.path.includes('node_modules'));
  return `${frame ? `${basename(frame.path)}:${frame.line}: ` : ''}${messageOf(error)}`;
}
