// Which end of the priorities is the highest, as far as a table says.

import type { End } from '../../sched/conventions.js';
import type { Row } from './grid.js';
import { refuse } from './grid.js';

const HIGH = '(?:high(?:est|er)?|top|best|better|max(?:imum)?|first|most|more|urgent)';
const LOW = '(?:low(?:est|er)?|worst|worse|min(?:imum)?|last|least|less)';
const SMALL = '(?:low(?:er|est)?|small(?:er|est)?|less(?:er)?)';
const LARGE = '(?:high(?:er|est)?|large(?:r|st)?|greate(?:r|st)|big(?:ger|gest)?)';
const MEANS = String.raw`\s*(?:=|:|→|->|-|–|is|are|being|mean(?:s|ing)?|indicat(?:es?|ing)|impl(?:ies|ying)|represent(?:s|ing)?|denot(?:es?|ing)|has|have|gets?|,)?\s*(?:an?|the)?\s*`;

/** These numbers are no priorities, and "highest priority first" names the policy and not an end. */
const NO_CLAIM =
  /\b(?:ex(?:ercise|ample)?|problem|q(?:uestion)?|table|fig(?:ure)?|slide|homework|hw|lab|part|week|lecture|chapter|section)\.?\s*[\d.]*\d|\b(?:high|low)(?:est|er)?[ -]priority[ -]first\b/gi;
const TO = String.raw`\s*(?:-|–|to|\.{2,3}|…|,)\s*`;
/** `Low 1 - High 5` and `1-5 low-high`, where the number next to a word is not its own. */
const SCALES = [
  new RegExp(String.raw`\b(?:(?<high>${HIGH})|${LOW})\s*(?<number>\d+)${TO}(?:${HIGH}|${LOW})\s*\d+`, 'i'),
  new RegExp(String.raw`(?<number>\d+)${TO}\d+\W+(?:from )?(?:(?<high>${HIGH})|${LOW})${TO}(?:${HIGH}|${LOW})\b`, 'i'),
];
const NUMBER_IS = new RegExp(String.raw`(\d+)${MEANS}(?:(${HIGH})|${LOW})\b`, 'i');
const IS_NUMBER = new RegExp(String.raw`\b(?:(${HIGH})|${LOW})(?: priority)?\s*(?:=|:|is)\s*(\d+)`, 'i');
const END_IS = new RegExp(
  String.raw`\b(?:(${LARGE})|${SMALL})(?: (?:the )?(?:priority )?(?:number|value|integer|no\.?)s?)?${MEANS}(?:(${HIGH}|wins)|${LOW})\b`,
  'i',
);
const REMARK = /^(\d+)\s*[([]?\s*(?:(h|high(?:est)?|max)|l|low(?:est)?|min)(?: priority)?\s*[)\]]?$/i;

const WORDS: Readonly<Record<string, string>> = { high: '0', medium: '1', normal: '1', low: '2' };

/** `isHighest` says it of the priority `number`, or without one of the large numbers. */
export interface Claim {
  readonly number?: number;
  readonly isHighest: boolean;
  readonly row: Row;
}

/** Whether the text seems to say which end is the highest, understood or not. */
export const speaksOfAnEnd = (text: string): boolean =>
  /high|low|small|large|big|urgent|important|best|[↑↓]/i.test(text.replace(NO_CLAIM, ''));

export function claimIn(whole: string, row: Row): Claim | undefined {
  const text = whole.replace(NO_CLAIM, '');
  const scale = SCALES.map((pattern) => pattern.exec(text)?.groups).find(Boolean);
  if (scale) return { number: Number(scale.number), isHighest: scale.high !== undefined, row };
  const numberIs = NUMBER_IS.exec(text);
  if (numberIs) return { number: Number(numberIs[1]), isHighest: numberIs[2] !== undefined, row };
  const isNumber = IS_NUMBER.exec(text);
  if (isNumber) return { number: Number(isNumber[2]), isHighest: isNumber[1] !== undefined, row };
  const endIs = END_IS.exec(text);
  return endIs ? { isHighest: (endIs[1] !== undefined) === (endIs[2] !== undefined), row } : undefined;
}

/** Takes the remark off a cell such as `12 (H)`. High, Medium and Low are 0, 1 and 2. */
export function splitPriority(cell: string, row: Row): { readonly number: string; readonly claim?: Claim } {
  const word = cell.toLowerCase();
  if (Object.hasOwn(WORDS, word)) return { number: WORDS[word] ?? '', claim: { isHighest: false, row } };
  const [, number, high] = REMARK.exec(cell) ?? [];
  return number ? { number, claim: { number: Number(number), isHighest: high !== undefined, row } } : { number: cell };
}

export function bestEnd(claims: readonly Claim[], priorities: readonly number[]): End | undefined {
  const least = Math.min(...priorities);
  const most = Math.max(...priorities);
  let best: End | undefined;
  for (const { number, isHighest, row } of least === most ? [] : claims) {
    if (number !== undefined && number > least && number < most)
      refuse(
        row,
        `${number} is called the ${isHighest ? 'highest' : 'lowest'} priority, but they run from ${least} to ${most}`,
      );
    const isOfLarge = number === undefined || number >= most;
    const end = isOfLarge === isHighest ? 'high' : 'low';
    if (best && best !== end) refuse(row, 'the table calls both ends of its priorities the highest');
    best = end;
  }
  return best;
}
