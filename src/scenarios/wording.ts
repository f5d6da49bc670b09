// Rewords the messages that advise flags, since a page has none. Its user can change the link, the file or the editor.
import { messageOf } from '../abi/system-error.js';
import { plural, printable } from '../abi/text.js';
import { withEditorAdvice } from '../workloads/editing/pasted.js';

const LONGEST_MESSAGE = 300;

type Rewordings = readonly (readonly [RegExp, string])[];

const FOR_LINK: Rewordings = [
  [/needs a --workload/, 'needs workload= or jobs='],
  [/; pennos-sched compares any number|, or compare with pennos-sched/, ''],
  [/those flags/, 'those parameters'],
  [/(use|try|as in|leave out) --(cpus|policy|versus|columns|queues) (?=\w)/g, '$1 $2='],
  [/--(columns|deadlines|until|versus|policy)\b/g, '$1='],
];

const FOR_FILE: Rewordings = [
  [/--columns can skip one/, 'rename or remove one'],
  [/call it io in --columns/, 'give it the heading io'],
  [/use --cpus (\d+)/, 'paste the table into the editor, and set CPUs to $1'],
  [/leave out --queues shared/, "take out the line '# queues shared'"],
  [/with --until/, 'with Until in the editor'],
  [/try --(policy|versus) /, 'try '],
  [/, or compare with pennos-sched/, ''],
];

/** These follow the editor's own rewordings, which speak as if the editor were open. */
const FOR_EDITOR: Rewordings = [
  [/the header( can say otherwise| to use it)/, "the editor's header$1"],
  [/a column of arrivals can/, 'a column of arrivals in the editor can'],
  [/see --until/, 'see Until in the editor'],
  [/--deadlines/, 'deadlines='],
];

const reworded = (text: string, rewordings: Rewordings): string =>
  rewordings.reduce((result, [old, advice]) => result.replace(old, advice), text);

/** Rewords a notice about a table that has opened, and so can be changed in the editor. */
export const forEditor = (notice: string): string => reworded(withEditorAdvice(notice), FOR_EDITOR);

export const linkFault = (error: unknown): string => inOneLine(error, FOR_LINK);

export const fileFault = (error: unknown): string => inOneLine(error, FOR_FILE);

/** A notice has little room, so it gives only the first of several mistakes. */
function inOneLine(error: unknown, rewordings: Rewordings): string {
  const lines = messageOf(error).split('\n');
  const [first = '', ...others] = lines.filter((line) => !line.includes('understood so far: '));
  const short = first.length > LONGEST_MESSAGE ? `${first.slice(0, LONGEST_MESSAGE)}...` : first;
  return (
    printable(reworded(short, rewordings)) +
    (others.length > 0 ? ` (and ${plural(others.length, 'more mistake')})` : '')
  );
}
