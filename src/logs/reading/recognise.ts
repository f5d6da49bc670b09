// Tells our logs from those of other implementations, by the start of the file.

import { withoutColours } from './colour-codes.js';

const OUR_LINE = /^\[\d+\]\t[A-Z]+\t\d+\t\d+\t/;
const ANY_LINE = /\[\s*\d+\s*\].*\b(CREATE|SCHEDULE|BLOCK|UNBLOCK|STOP|CONTINUE|EXIT|SIGNAL|ZOMBIE|ORPHAN|WAIT|NICE)/i;

/** Other implementations use the same format, but not the same first tick. */
const OUR_BOOT = ['CREATE\t1\t0\tinit', 'SCHEDULE\t1\t0\tinit', 'CREATE\t2\t0\tshell', 'BLOCKED\t1\t0\tinit'];

export function isOurLog(head: string): boolean {
  const lines = head.split('\n').slice(0, -1);
  const bootsAsOurs = lines
    .slice(0, OUR_BOOT.length)
    .every((line, index) => line.replace(/\tcpu0$/, '') === `[0]\t${OUR_BOOT[index]}`);
  return lines.length > 0 && bootsAsOurs && lines.every((line) => OUR_LINE.test(line));
}

/** A quarter of the lines must be events. That allows for debugging output, but not for a text that only quotes a log. */
export function looksLikeALog(head: string): boolean {
  const lines = head.split('\n').filter((line) => line.trim());
  return lines.filter((line) => ANY_LINE.test(withoutColours(line.slice(0, 200)))).length > lines.length / 4;
}
