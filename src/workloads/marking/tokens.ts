// The first stage of reading an answer: cuts its text into lines of names, numbers and signs.

import { unitNamed } from '../tables/cells/units.js';
import { AnswerError, quoted } from './answer-error.js';
import type { JobNames } from './names.js';

export interface Token {
  /** A `name` is any word or sign that is nothing else, so one that names no job is refused later. */
  readonly kind: 'name' | 'number' | 'dash' | 'arrow' | 'edge' | 'slash' | 'cpu' | 'unit' | 'filler';
  readonly text: string;
}

export type Line = readonly Token[];

export interface Context {
  readonly names: JobNames;
  readonly cpus: number;
  /** The ways to write the policy that is asked for. An answer may have one as its title. */
  readonly titles: readonly string[];
}

/** Words that say nothing about the schedule: titles, headings, and those of `A runs from 0 to 4`. */
const FILLER =
  /^(gantt|chart|diagram|schedule|answer|order|execution|cpu|time|process|job|task|name|pid|starts?|ends?|finish|from|at|runs?|and|the|is)$/i;
const TIME_UNITS = /^(ticks?|units?)$/i;

const WORD = String.raw`[\p{L}$][\p{L}\p{M}\p{N}$]*(?:_\{?[\p{L}\p{N}]+\}?\$?)*`;
const NUMBER = String.raw`\d+(?:\.\d+)?`;
/** Neither 1,000 nor a part of 0,4,7 is a decimal. */
const DECIMAL_WITH_COMMA = String.raw`(?<!\d,)(?![1-9]\d{0,2},\d{3}(?!\d))\d+,\d+(?!,?\d)`;
/** A dash in a box or a field of its own is an idle CPU. */
const LONE_DASH = String.raw`(?<=[,|]\s*)-(?=\s*[,|])`;
const PUNCTUATION = String.raw`[\s,;:=#&()[\]{}"'“”‘’*•·\x60\u200b]`;
/** A terminal's colour codes, the start of a Markdown code block, and Excel's `sep=` line. */
const WRAPPING = /\p{Cc}\[[\d;]*m|^```[a-z]+$|^sep=.$/gmu;
/** The top or bottom of a row of boxes. */
const BORDER = /^(?=.*([+\u2500-\u257f]|[-=_‾¯–—]{2}))[\s|:+=_‾¯\u2500-\u257f–—-]+$/;

const escaped = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');
/** Matches any of the phrases, the longest first, but not the start of a longer word or of a span. */
const anyOf = (phrases: readonly string[]): string =>
  [...new Set(phrases)]
    .sort((a, b) => b.length - a.length)
    .map((phrase) => escaped(phrase) + (/[\p{L}\p{N}]$/u.test(phrase) ? String.raw`(?![\p{L}\p{N}])` : ''))
    .join('|');

/** Each group is named after the kind of token that it finds. The first that matches wins. */
function patternFor({ names, cpus, titles }: Context, hasDecimalCommas: boolean): RegExp {
  const oneToken = new RegExp(`^(?:${WORD}|${NUMBER})$`, 'u');
  const phrases = names.spellings.filter((name) => name && !oneToken.test(name));
  const cpuLabel = String.raw`(?:cpu|core|processor) ?\d+`;
  const groups = [
    // What stands to the left of our own bar is its label, even if a job has the same name.
    String.raw`(?<=^│?\s*)(?:(?:${anyOf(titles)}) )?(?<ownLabel>cpu \d+|cpu|bar|${anyOf(titles)})(?= +│(?!\s*$))`,
    String.raw`(?<filler>^policy (?:${anyOf(titles)})\s*$)`,
    `(?<name>${anyOf([...phrases, 'context switch', 'context-switch', 'idle time'])}|${LONE_DASH})`,
    `(?<cpu>${cpuLabel}${cpus > 1 && !names.isFullName('cpu') ? '' : '(?=:)'})`,
    '(?<arrow>[-–—=]*>+|[→⇒⟶➔➜➝➡]\ufe0f?)',
    String.raw`(?<dash>[-–—−‐‑─]+|(?<=\d\s*)to(?=\d)|(?<=\d)(?:~|\.\.)(?=\d))`,
    '(?<edge>[|│┃║])',
    '(?<slash>/)',
    `(?<number>${hasDecimalCommas ? `${DECIMAL_WITH_COMMA}|` : ''}${NUMBER})`,
    `(?<word>${WORD})`,
    String.raw`(?<sign>~+|\.+|_+|(?!${PUNCTUATION}).)`,
  ];
  return new RegExp(groups.join('|'), 'giu');
}

/** Blank lines and the borders of boxes are left out. */
export function tokenLines(text: string, context: Context, hasDecimalCommas: boolean): Line[] {
  const pattern = patternFor(context, hasDecimalCommas);
  // Without boxes, a line of dashes or underscores is an idle CPU.
  const isBorder = (line: string): boolean => BORDER.test(line) && (/[|│]/.test(text) || /[^\s_-]/.test(line));
  const lines = text
    .replace(WRAPPING, '')
    .replace(/[^\S\r\n]{20,}/g, '  ')
    .split(/\r\n?|\n/)
    .filter((line) => line.trim() && !isBorder(line));
  const all = withoutNumbering(lines).map((line) => {
    const tokens: Token[] = [];
    for (const match of line.matchAll(pattern)) tokens.push(tokenOf(match, tokens.at(-1), context));
    return tokens;
  });
  // Under the headings of a table, a number in the first column names a job.
  const isTable = /^\W*(process|job|task|name|pid)\W+start\D*$/i.test(lines[0] ?? '');
  const firstAsName = (line: Line): Line => {
    const [first] = contentOf(line);
    return line.map((token) => (token === first && token.kind === 'number' ? { ...token, kind: 'name' } : token));
  };
  return isTable ? all.map(firstAsName) : all;
}

/** Takes 1., 2., 3. off the lines of a numbered list. */
function withoutNumbering(lines: readonly string[]): readonly string[] {
  const marker = /^\s*(\d+)[.)]\s+(?=.*\p{L})/u;
  const numbers = lines.flatMap((line) => marker.exec(line)?.[1] ?? []);
  const isList = numbers.length > 1 && numbers.every((number, at) => Number(number) === at + 1);
  return isList ? lines.map((line) => line.replace(marker, '')) : lines;
}

function tokenOf(match: RegExpExecArray, previous: Token | undefined, { names, titles }: Context): Token {
  const [group = 'name', text = ''] = Object.entries(match.groups ?? {}).find(([, found]) => found) ?? [];
  const before = match.input[match.index - 1] ?? ' ';
  const after = match.input[match.index + match[0].length] ?? ' ';
  if (group === 'ownLabel') return { kind: /^cpu \d/i.test(text) ? 'cpu' : 'filler', text };
  if (group === 'sign') {
    const isFullStop = text === '.' && /[\p{L}\p{N})\]]/u.test(before) && /\s/.test(after);
    return { kind: isFullStop ? 'filler' : 'name', text };
  }
  const isMinus = group === 'dash' && text.length === 1 && /[\s(]/.test(before) && /\d/.test(after);
  if (isMinus && previous?.kind === 'name' && /\p{L}/u.test(previous.text) && names.find(previous.text) !== undefined)
    throw new AnswerError(`the time after ${quoted(previous.text)} is negative`);
  if (group !== 'word' && group !== 'cpu') return { kind: group as Token['kind'], text };
  if (names.find(text) !== undefined) return { kind: 'name', text };
  if (group === 'cpu') return { kind: 'cpu', text };
  const word = text.toLowerCase();
  const mayBeUnit = previous?.kind === 'number' || (previous?.kind === 'filler' && text.length > 1) || before === '(';
  if (mayBeUnit && previous && (unitNamed(word) || TIME_UNITS.test(word))) return { kind: 'unit', text };
  if (/^(to|until|till)$/.test(word)) return { kind: 'dash', text };
  if (word === 't' && /^\s*=/.test(match.input.slice(match.index + 1))) return { kind: 'filler', text };
  if (word === 'then') return { kind: 'arrow', text };
  return { kind: FILLER.test(word) || titles.includes(word) ? 'filler' : 'name', text };
}

export const only = (tokens: Line, ...kinds: Token['kind'][]): Token[] =>
  tokens.filter(({ kind }) => kinds.includes(kind));

export const contentOf = (tokens: Line): Token[] => only(tokens, 'name', 'number', 'dash', 'arrow');

export const timeOf = (token: Token | undefined): number => Number(token?.text.replace(',', '.'));

const SHAPES: Partial<Record<Token['kind'], string>> = { name: 'n', number: '9', dash: '-', arrow: '>' };

/** Spells the content with a character for each token, so that `A 0-4 -> B` is `n9-9>n`. */
export const shapeOf = (content: Line): string => content.map(({ kind }) => SHAPES[kind]).join('');
