// Writes the report that pennos-log prints about a log.

import { joinWithAnd, plural } from '../abi/text.js';
import type { RunReport } from './check.js';
import { type Reasons, RULES } from './findings.js';
import type { Dialect } from './reading/dialect.js';
import type { UnreadLines } from './reading/unread-lines.js';
import { asRatio } from './rules/share-rule.js';

/** Says how the log was read, so that a student can see if it was misunderstood. */
export function summaryLines(dialect: Dialect, unread: UnreadLines): string[] {
  const { entries, runs, events, queueNames, onlySwitches, cpus } = dialect;
  const lines = [
    `Read ${plural(entries, 'event')} in ${plural(runs.length, 'run')}: ${[...events].join(' ')}.`,
    `Priorities are ${joinWithAnd(queueNames)}, best first. SCHEDULE is logged ${onlySwitches ? 'only at a switch' : 'in every tick'}${cpus > 1 ? `, on ${cpus} CPUs` : ''}.`,
  ];
  if (new Set(runs).size > 1) lines.push('The runs differ in what they record, and each is held only to its own.');
  if (unread.example)
    lines.push(`${unreadCount(dialect, unread)}, such as line ${unread.example.line}: ${unread.example.text}`);
  if (unread.areTooMany(entries))
    lines.push('That is too many for this report to be trusted. Write each event like [12] SCHEDULE 3 1 busy.');
  return lines;
}

export const unreadCount = ({ entries }: Dialect, { count }: UnreadLines): string =>
  `Could not read ${count} of ${entries + count} lines`;

export function runLines(run: RunReport, number: number): string[] {
  const { firstLine, lastLine, firstTick, lastTick, shares, skipped, partlyChecked, findings } = run;
  return [
    '',
    `Run ${number}: lines ${firstLine} to ${lastLine}, ticks ${firstTick} to ${lastTick}`,
    ...shares.map(
      ({ queues, ticks, measured, due }) =>
        `  Priorities ${joinWithAnd(queues)} got ${asRatio(measured)} of ${ticks} ticks; ${asRatio(due)} is due.`,
    ),
    ...reasonLines('Skipped', skipped),
    ...reasonLines('Partly checked', partlyChecked),
    ...findings.map(
      ({ rule, line, tick, text, count }) =>
        `  Line ${line}, tick ${tick}, ${rule}${count > 1 ? ` (${count} times)` : ''}: ${text}`,
    ),
    ...(findings.length === 0 ? ['  No findings.'] : []),
  ];
}

/** Rules with the same reason share a line. */
function reasonLines(heading: string, reasons: Reasons): string[] {
  return [...new Set(Object.values(reasons))].map(
    (reason) => `  ${heading} ${RULES.filter((rule) => reasons[rule] === reason).join(', ')}: ${reason}.`,
  );
}
