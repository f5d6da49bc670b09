// Tab completion: commands where a command goes, policies after `sched`, and files everywhere else.

interface Vocabulary {
  readonly commands: readonly string[];
  readonly policies: readonly string[];
  readonly files: readonly string[];
}

const LAST_WORD = /(?:\\.|[^\s<>|&;\\])*$/s;
const AT_COMMAND = /(^|[|&;])\s*(nice\s+\d\s+)*((man|help)\s+)?$/;
const AT_POLICY = /(^|[|&;])\s*sched\s+$/;

/** `before` is the line up to the cursor. Returns the text to add, and the choices if there are several. */
export function complete(
  before: string,
  { commands, policies, files }: Vocabulary,
): { addition: string; choices: string[] } {
  const [typed = ''] = LAST_WORD.exec(before.slice(-200)) ?? [];
  const context = before.slice(0, before.length - typed.length).slice(-200);
  const word = typed.replace(/\\(.)/gs, '$1').replace(/^\.\//, '');
  const operands = AT_POLICY.test(context) ? policies : files;
  const pool = AT_COMMAND.test(context) && !typed.startsWith('./') ? commands : operands;
  const matches = [...new Set(pool)].filter((name) => name.startsWith(word) && !/\p{Cc}/u.test(name)).sort();
  const [first = '', last = first] = [matches[0], matches.at(-1)];
  const shared = [...first];
  while (!last.startsWith(shared.join(''))) shared.pop();
  const addition = shared
    .join('')
    .slice(word.length)
    .replace(/[\s<>|&;()\\'"$`#*“”„‟«»＂‘’‚‛\u2011\u2013\u2014\u2212]/g, '\\$&');
  return matches.length === 1 ? { addition: `${addition} `, choices: [] } : { addition, choices: matches };
}
