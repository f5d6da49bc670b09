// Stands in for the little that Ink uses of Node's `stream`, `buffer`, `fs` and `os` in a browser.

export class Stream {}

export const Buffer = { isBuffer: (): boolean => false };

export const existsSync = (): boolean => false;

export function readFileSync(): never {
  throw new Error('a page cannot read the files of the computer');
}

export default {};
