// The `chmod` program changes the permissions of files.
import { CHMOD_ADD, CHMOD_ASSIGN, CHMOD_REMOVE } from '../../abi/constants.js';
import { PERMISSION } from '../../abi/files.js';
import { type Command, usageError } from '../command.js';
import { s_chmod } from '../lib/calls.js';
import { forEachName } from '../lib/stdio.js';

export const chmod: Command = {
  name: 'chmod',
  usage: 'MODE FILE…',
  summary: 'set permissions: +x, -wx, =r, u+x, 6 or 644',
  main([, text, ...names]) {
    if (text === undefined || names.length === 0) return usageError(chmod);
    const mode = parseMode(text);
    if (mode === undefined) return usageError(chmod, `invalid mode '${text}' (try +x, -wx, =r or 6)`);
    return forEachName('chmod', names, (name) => s_chmod(name, mode));
  },
};

function parseMode(text: string): number | undefined {
  // There is one user, so of three octal digits only the first counts.
  if (/^[0-7]([0-7]{2})?$/.test(text)) return CHMOD_ASSIGN | Number(text[0]);
  const [, operator, letters = ''] = /^[ua]?([-+=])([rwx]*)$/.exec(text) ?? [];
  if (!operator || (letters === '' && operator !== '=')) return undefined;
  const bits = [...new Set(letters)].reduce((sum, letter) => sum + (PERMISSION.read >> 'rwx'.indexOf(letter)), 0);
  return bits | ({ '+': CHMOD_ADD, '-': CHMOD_REMOVE }[operator] ?? CHMOD_ASSIGN);
}
