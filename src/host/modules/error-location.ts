// Finds the file and line of a user's module in an error's stack trace.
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

const isPennosFrame = ({ path }: Frame): boolean =>
  ['bin', 'dist', 'src'].some((folder) => path.startsWith(packagePath(folder) + sep));

/** Returns true if every frame of the error's stack is in PennOS's own code. */
export function isPennosError(error: unknown): boolean {
  const frames = framesOf(error);
  return frames.length > 0 && frames.every(isPennosFrame);
}

/** Returns a message such as `own.mjs:3: x is not defined`. */
export function messageWithLocation(error: unknown): string {
  const frame = framesOf(error).find((each) => !isPennosFrame(each) && !each.path.includes('node_modules'));
  return `${frame ? `${basename(frame.path)}:${frame.line}: ` : ''}${messageOf(error)}`;
}
