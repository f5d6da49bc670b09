// Completes a word when Tab is pressed: a command's name, a policy after `sched`, or else a file's name.
interface Candidates {
  readonly commands: readonly string[];
  readonly policies: readonly string[];
  readonly files: readonly string[];
}

const LAST_WORD = /(?:\\.|[^\s<>|&;\\])*$/s;
const NEEDS_ESCAPE = /[\s<>|&;()\\'"$`#*“”„‟«»＂‘’‚‛\u2011\u2013\u2014\u2212]/g;
const AT_COMMAND = /(^|[|&;])\s*(nice\s+\d\s+)*((man|help)\s+)?$/;
const AT_POLICY = /(^|[|&;])\s*sched\s+$/;

/** `before` is the line up to the cursor. Returns the text to add, and the choices if there are several. */
export function complete(
  before: string,
  { commands, policies, files }: Candidates,
): { addition: string; choices: string[] } {
  const [typed = ''] = LAST_WORD.exec(before.slice(-200)) ?? [];
  const context = before.slice(0, before.length - typed.length).slice(-200);
  const word = typed.replace(/\\(.)/gs, '$1').replace(/^\.\//, '');
  const operands = AT_POLICY.test(context) ? policies : files;
  const names = AT_COMMAND.test(context) && !typed.startsWith('./') ? commands : operands;
  const matches = [...new Set(names)].filter((name) => name.startsWith(word) && !/\p{Cc}/u.test(name)).sort();
  const addition = commonPrefix(matches).slice(word.length).replace(NEEDS_ESCAPE, '\\$&');
  return matches.length === 1 ? { addition: `${addition} `, choices: [] } : { addition, choices: matches };
}

/** In a sorted list, whatever the first and the last name share is shared by all. */
function commonPrefix(sorted: readonly string[]): string {
  const characters = [...(sorted[0] ?? '')];
  while (!(sorted.at(-1) ?? '').startsWith(characters.join(''))) characters.pop();
  return characters.join('');
}
