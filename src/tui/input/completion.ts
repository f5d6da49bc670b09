// Completes a word when Tab is pressed: a command's name, a policy after `sched`, or else a path.
import { FILE_TYPE, PERMISSION } from '../../abi/files.js';
import type { FileInfo } from '../../events/disk-events.js';

type File = Pick<FileInfo, 'name' | 'type' | 'permissions'>;

interface Candidates {
  readonly commands: readonly string[];
  readonly policies: readonly string[];
  /** Lists the directory at a path that ends in a slash. The empty path is the working directory. */
  readonly listFiles: (path: string) => readonly File[];
}

/** The patterns that start with AT_ are slow on a long line, so they see only this many characters before the word. */
const LOOK_BACK = 200;
const WORD = /(?:\\.|[^\s<>|&;\\])+/gs;
const NEEDS_ESCAPE = /[\s<>|&;()\\'"$`#*“”„‟«»＂‘’‚‛\u2011\u2013\u2014\u2212]/g;
const AT_COMMAND = /(^|[|&;])\s*(nice\s+\d\s+)*((man|help)\s+)?$/;
const AT_POLICY = /(^|[|&;])\s*sched\s+$/;
const AT_DIRECTORY = /(^|[|&;])\s*(nice\s+\d\s+)*(cd|rmdir)\s[^|&;<>]*$/;

/** `before` is the line up to the cursor. Returns the text to add, and the choices if there are several. */
export function complete(before: string, candidates: Candidates): { addition: string; choices: string[] } {
  const typed = lastWord(before);
  const context = before.slice(0, before.length - typed.length).slice(-LOOK_BACK);
  const word = typed.replace(/\\(.)/gs, '$1');
  const directory = word.slice(0, word.lastIndexOf('/') + 1);
  const start = word.slice(directory.length);
  const names = namesFor(context, directory, start, candidates);
  const matches = [...new Set(names)].filter((name) => name.startsWith(start) && !/\p{Cc}/u.test(name)).sort();
  const addition = commonPrefix(matches).slice(start.length).replace(NEEDS_ESCAPE, '\\$&');
  if (matches.length !== 1) return { addition, choices: matches };
  return { addition: addition.endsWith('/') ? addition : `${addition} `, choices: [] };
}

function lastWord(line: string): string {
  const last = [...line.matchAll(WORD)].at(-1);
  return last && last.index + last[0].length === line.length ? last[0] : '';
}

/** Returns what may follow `directory` at this place in the line. The name of a directory ends in a slash. */
function namesFor(context: string, directory: string, start: string, candidates: Candidates): readonly string[] {
  if (AT_POLICY.test(context)) return directory === '' ? candidates.policies : [];
  const files = candidates.listFiles(directory);
  const directories = files.filter(isDirectory).map(({ name }) => `${name}/`);
  if (start === '..') directories.push('../');
  if (AT_DIRECTORY.test(context)) return directories;
  const others = files.filter((file) => !isDirectory(file));
  if (directory !== '' || !AT_COMMAND.test(context)) return [...directories, ...others.map(({ name }) => name)];
  const scripts = others.filter(({ permissions }) => permissions & PERMISSION.execute).map(({ name }) => name);
  const commands = [...candidates.commands, ...scripts];
  // As in bash, a directory is offered for a command only if no command fits.
  return commands.some((name) => name.startsWith(start)) ? commands : directories;
}

const isDirectory = ({ type }: File): boolean => type === FILE_TYPE.directory;

/** In a sorted list, whatever the first and the last name share is shared by all. */
function commonPrefix(sorted: readonly string[]): string {
  const characters = [...(sorted[0] ?? '')];
  while (!(sorted.at(-1) ?? '').startsWith(characters.join(''))) characters.pop();
  return characters.join('');
}
