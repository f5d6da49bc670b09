// What pennos-log prints.

import { inWords, plural } from '../abi/text.js';
import type { RunReport } from './check.js';
import type { Dialect } from './dialect.js';
import { RULES } from './findings.js';
import { asRatio } from './share-rule.js';

export function understood({ entries, runs, events, queueNames, onlySwitches, cpus }: Dialect): string[] {
  return [
    `Read ${plural(entries, 'event')} in ${plural(runs.length, 'run')}: ${[...events].join(' ')}.`,
    `Priorities are ${inWords(queueNames)}, best first. SCHEDULE is logged ${onlySwitches ? 'only at a switch' : 'in every tick'}${cpus > 1 ? `, on ${cpus} CPUs` : ''}.`,
    ...(new Set(runs).size > 1 ? ['The runs differ in what they record, and each is held only to its own.'] : []),
  ];
}

export function runLines(
  { firstLine, lastLine, firstTick, lastTick, shares, skipped, findings }: RunReport,
  number: number,
): string[] {
  const reasons = [...new Set(Object.values(skipped))];
  return [
    '',
    `Run ${number}: lines ${firstLine} to ${lastLine}, ticks ${firstTick} to ${lastTick}`,
    ...shares.map(
      ({ queues, ticks, measured, due }) =>
        `  Priorities ${inWords(queues)} got ${asRatio(measured)} of ${ticks} ticks; ${asRatio(due)} is due.`,
    ),
    ...reasons.map((reason) => `  Skipped ${RULES.filter((rule) => skipped[rule] === reason).join(', ')}: ${reason}.`),
    ...findings.map(
      ({ rule, line, tick, text, count }) =>
        `  Line ${line}, tick ${tick}, ${rule}${count > 1 ? ` (${count} times)` : ''}: ${text}`,
    ),
    ...(findings.length === 0 ? ['  No findings.'] : []),
  ];
}
