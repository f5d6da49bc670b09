// Defines the permission and type bits of a directory entry, and formats an entry as `ls` shows it.

export const PERMISSION = { read: 4, write: 2, execute: 1 } as const;
export const FILE_TYPE = { regular: 1, directory: 2, link: 4 } as const;

const TYPE_LETTERS: Readonly<Record<number, string>> = { [FILE_TYPE.directory]: 'd', [FILE_TYPE.link]: 'l' };
const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');

/** Formats a file's type and permissions, as in `-rw-`. */
export function formatMode(file: { readonly type: number; readonly permissions: number }): string {
  const bits = [...'rwx'].map((letter, index) => (file.permissions & (PERMISSION.read >> index) ? letter : '-'));
  return (TYPE_LETTERS[file.type] ?? '-') + bits.join('');
}

/** Formats seconds since 1970 in local time, as in `Dec 21 09:47:43 2026`. */
export function formatTime(seconds: number): string {
  const date = new Date(seconds * 1000);
  if (Number.isNaN(date.getTime())) return '(no valid time)'.padEnd(20);
  const clock = [date.getHours(), date.getMinutes(), date.getSeconds()].map((part) => String(part).padStart(2, '0'));
  return `${MONTHS[date.getMonth()]} ${String(date.getDate()).padStart(2)} ${clock.join(':')} ${date.getFullYear()}`;
}
