// Reads priorities, and finds out which end of them is the highest, as far as a table says.

import type { Job } from '../../../machine/jobs.js';
import type { PriorityEnd } from '../../../sched/settings/conventions.js';
import { textOf } from '../contents.js';
import { placeOf, quoted, type Row, refuse } from '../grid.js';
import { splitRemark, withoutMarkup } from './markup.js';

/** Words that stand for priorities, the highest first. */
const LEVELS = [/^(very high|highest)$/i, /^high$/i, /^(medium|normal)$/i, /^low$/i, /^(very low|lowest)$/i];

// The parts of the phrases below. HIGH and LOW speak of a priority, LARGE and SMALL of its number.
const HIGH = '(?:(?:very )?high(?:est|er)?|top|best|better|max(?:imum)?|first|most|more|urgent|critical|wins?)';
const LOW = '(?:(?:very )?low(?:est|er)?|worst|worse|min(?:imum)?|last|least|less)';
const LARGE = '(?:high(?:er|est)?|large(?:r|st)?|greate(?:r|st)|big(?:ger|gest)?)';
const SMALL = '(?:low(?:er|est)?|small(?:er|est)?|less(?:er)?)';
const RANK = `(?:(?<high>${HIGH})|${LOW})`;
const SIZE = `(?:(?<large>${LARGE})|${SMALL})`;
const NUMBER = String.raw`(?<number>\d+)`;
const VALUES = String.raw`(?: (?:the )?(?:priority |numeric(?:al)? )?(?:number|value|integer|no\.?)s?)`;
const MEANS = String.raw`\s*(?:=>?|:|→|->|-|–|is|are|being|mean(?:s|ing)?|indicat(?:es?|ing)|impl(?:ies|ying)|represent(?:s|ing)?|denot(?:es?|ing)|correspond(?:s|ing)? to|has|have|gets?|runs?|go(?:es)?|,)?\s*(?:an?|the)?\s*`;
const TO = String.raw`\s*(?:-|–|to|\.{2,3}|…|,)\s*`;

/** The ways to say which end is the highest. The first that matches counts. */
const PHRASES = [
  String.raw`\b${RANK}\s*${NUMBER}${TO}(?:${HIGH}|${LOW})\s*\d+`, // Low 1 - High 5
  String.raw`${NUMBER}${TO}\d+\W+(?:from )?${RANK}${TO}(?:${HIGH}|${LOW})\b`, // 1-5, low to high
  String.raw`${NUMBER}${MEANS}\(?${RANK}\b`, // 5 = highest
  String.raw`\b${RANK}(?: priority)?\s*(?:=|:|is)\s*${NUMBER}`, // the highest is 5
  String.raw`\b${SIZE}${VALUES}?${MEANS}${RANK}\b`, // a larger number means a higher priority
  String.raw`\b${RANK} priorit(?:y|ies)${MEANS}${SIZE}${VALUES}`, // the highest priority has the smallest number
].map((source) => new RegExp(source, 'i'));

/** Text that says nothing about which priority wins: "Exercise 1", or the policy's name "highest priority first". */
const NO_CLAIM =
  /\b(?:ex(?:ercise|ample)?|problem|q(?:uestion)?|table|fig(?:ure)?|slide|homework|hw|lab|part|week|lecture|chapter|section|time|quantum)\.?\s*[\d.]*\d|\b(?:high|low)(?:est|er)?[ -]priority[ -]first\b/gi;

/** A line outside the table is about priorities if it says so, speaks of larger numbers, or is a legend. */
const ABOUT_PRIORITIES = new RegExp(
  String.raw`priorit|urgen|importan|\b${SIZE}${VALUES}|^\W*(?:\w+:\s*)?(?:\d+\s*(?:[=:–-]|is|means)\s*(?:the )?(?:${HIGH}|${LOW})|(?:${HIGH}|${LOW})\s*[=:]\s*\d+)\s*(?:$|[,;.)\d]|${HIGH}|${LOW}|medium)`,
  'i',
);

/** A cell that gives a number and a word, as in `12 (H)`, `1 - very low` or `High (3)`. */
const LABEL = `(?:(?<high>h|${HIGH})|l|${LOW}|(?<middle>m|medium|normal))(?: priority)?`;
const LABELLED = [
  new RegExp(String.raw`^${NUMBER}\s*[([=:–-]?\s*${LABEL}\s*[)\]]?$`, 'i'),
  new RegExp(String.raw`^${LABEL}\s*[([=:]\s*${NUMBER}[)\]]?$`, 'i'),
];

/** A table's statement that the priority `number` is the highest or the lowest. Without a number it means large ones. */
interface Claim {
  readonly number?: number;
  readonly isHighest: boolean;
  readonly row: Row;
}

const levelOf = (cell: string): number => LEVELS.findIndex((word) => word.test(withoutMarkup(cell)));

const labelIn = (cell: string): Partial<Record<string, string>> | undefined =>
  LABELLED.map((pattern) => pattern.exec(withoutMarkup(cell))?.groups).find(Boolean);

export const isPriorityWord = (cell: string): boolean => levelOf(cell) >= 0 || labelIn(cell) !== undefined;

/** The number in each cell of a column. High, Medium and Low are 0, 1 and 2, or 1, 2 and 3 beside Very high. */
export function priorityNumbers(cells: readonly string[]): string[] {
  const levels = cells.map(levelOf);
  const top = levels.includes(0) ? 0 : 1;
  return cells.map((cell, at) => {
    const level = levels[at] ?? -1;
    return level >= 0 ? String(level - top) : (labelIn(cell)?.number ?? splitRemark(cell).value);
  });
}

function claimIn(text: string, row: Row): Claim[] {
  const plain = withoutMarkup(text).replace(NO_CLAIM, '');
  const groups = PHRASES.map((phrase) => phrase.exec(plain)?.groups).find(Boolean);
  if (!groups) return [];
  const isHigh = groups.high !== undefined;
  if (groups.number !== undefined) return [{ number: Number(groups.number), isHighest: isHigh, row }];
  return [{ isHighest: isHigh === (groups.large !== undefined), row }];
}

function claimInCell(cell: string, row: Row): Claim[] {
  if (levelOf(cell) >= 0) return [{ isHighest: false, row }];
  const label = labelIn(cell);
  return label && !label.middle ? [{ number: Number(label.number), isHighest: label.high !== undefined, row }] : [];
}

function claimsInProse(lines: readonly Row[], jobs: readonly Job[]): Claim[] {
  const priorityOf = new Map(jobs.map(({ name, priority }) => [name, String(priority)]));
  // `P2 has the highest priority` speaks of P2's priority, and not of the number 2.
  const texts = lines.map((row) => textOf(row).replace(/\p{L}+\d+/gu, (name) => priorityOf.get(name) ?? ''));
  const claimAbout = (text: string, row: Row): Claim[] => (ABOUT_PRIORITIES.test(text) ? claimIn(text, row) : []);
  const inLines = lines.flatMap((row, at) => claimAbout(texts[at] ?? '', row));
  if (inLines.length > 0) return inLines;
  // A sentence may be broken across two lines.
  return lines.flatMap((row, at) =>
    lines[at + 1]?.line === row.line + 1 ? claimAbout(`${texts[at]} ${texts[at + 1]}`, row) : [],
  );
}

/** The end that the claims agree on, or the first claim that does not fit and what is wrong with it. */
function endFrom(
  claims: readonly Claim[],
  jobs: readonly Job[],
): { best?: PriorityEnd; fault?: readonly [Row, string] } {
  const priorities = jobs.map(({ priority }) => priority);
  const [least, most] = [Math.min(...priorities), Math.max(...priorities)];
  const isInside = ({ number }: Claim): boolean => number !== undefined && number > least && number < most;
  // In a scale such as `4 = high, 5 = very high`, the outer numbers decide.
  const outer = claims.filter((claim) => !isInside(claim));
  const [first] = claims;
  if (least === most || !first) return {};
  if (outer.length === 0) {
    const called = `${first.number} is called the ${first.isHighest ? 'highest' : 'lowest'} priority`;
    return { fault: [first.row, `${called}, but they run from ${least} to ${most}`] };
  }
  const ends = outer.map(
    ({ number = most, isHighest }): PriorityEnd => (number >= most === isHighest ? 'high' : 'low'),
  );
  const contrary = outer[ends.findIndex((end) => end !== ends[0])];
  return contrary
    ? { fault: [contrary.row, 'the table calls both ends of its priorities the highest'] }
    : { best: ends[0] };
}

interface PriorityColumn {
  readonly header: Row;
  readonly rows: readonly Row[];
  readonly at: number;
}

/** Asks the heading, the cells and the lines around the table. `used` are those of the lines that gave the answer. */
export function bestEndOf(
  { header, rows, at }: PriorityColumn,
  jobs: readonly Job[],
  prose: readonly Row[],
  warnings: string[],
): { readonly best?: PriorityEnd; readonly used: readonly Row[] } {
  if (at < 0) return { used: [] };
  const heading = header.cells[at] ?? '';
  const inHeading = claimIn(heading, header);
  if (inHeading.length === 0 && /high|low|small|large|big|urgent|important|best|[↑↓]/i.test(heading))
    warnings.push(`${placeOf(header)}: the remark in ${quoted(heading)} is not understood, and is not used`);
  const inTable = [...inHeading, ...rows.flatMap((row) => claimInCell(row.cells[at] ?? '', row))];
  const own = endFrom(inTable, jobs);
  if (own.fault) refuse(...own.fault);
  const inProse = claimsInProse(prose, jobs);
  const { best, fault } = endFrom([...inTable, ...inProse], jobs);
  if (fault) warnings.push(`${placeOf(fault[0])}: ${fault[1]}`);
  return fault ? { best: own.best, used: [] } : { best, used: inProse.map(({ row }) => row) };
}
