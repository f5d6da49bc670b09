// The rules for the name of a file. An image from elsewhere may break them, so they bind only new names.
import { DOT_NAMES } from '../abi/directory-entry.js';
import { P_EINVAL, P_ENAMETOOLONG } from '../abi/errors.js';
import { MAX_NAME_BYTES } from '../abi/limits.js';
import { SystemError } from '../abi/system-error.js';
import { byteLength } from '../abi/text.js';

/** A name with a control character cannot be typed, so fsck renames the file. */
export const hasControlCharacter = (name: string): boolean => /\p{Cc}/u.test(name);

/** Such a name would mean something else in a path. */
export const looksLikePath = (name: string): boolean => name.includes('/') || DOT_NAMES.includes(name);

export function checkNameLength(name: string): void {
  if (byteLength(name) > MAX_NAME_BYTES) throw new SystemError(P_ENAMETOOLONG, `at most ${MAX_NAME_BYTES} bytes`);
}

export function checkNewName(name: string): void {
  checkNameLength(name);
  if (name === '') throw new SystemError(P_EINVAL, 'the name is empty');
  if (looksLikePath(name)) throw new SystemError(P_EINVAL, 'a name has no /, and is neither . nor ..');
  if (/[\p{Cc}\p{Cs}]/u.test(name)) throw new SystemError(P_EINVAL, 'a name has no control characters');
  if (name.includes('\ufffd'))
    throw new SystemError(P_EINVAL, 'the name has U+FFFD, which stands for a lost character');
}
