// Splits a command line into words and operators. Syntax that bash has and this shell lacks is an error, never text.
import { MAX_LINE_BYTES } from '../../abi/limits.js';
import { byteLength } from '../../abi/text.js';
import {
  closesQuote,
  closingMarkOf,
  hasOpeningMark,
  isDoubleQuote,
  opensQuote,
  standsForHyphen,
} from './typography.js';

export class ShellSyntaxError extends Error {}

export interface Token {
  readonly kind: 'word' | 'operator';
  /** The text of the token, with a word's quotes and backslashes removed. */
  readonly text: string;
  /** The same word as a path on the host, where Windows separates folders with backslashes. */
  readonly hostPath: string;
  readonly start: number;
  readonly end: number;
}

const OPERATOR = />>|[<>|&;]/y;
const UNSUPPORTED_OPERATOR = /&&|\|\||\|&|;;|&>>?|\d*[<>]&\d*|\d+(?:>>|[<>])|<<<?|<>|>\||[<>]\(|[()]/y;
const EXPANSION = /`|\$(?:\w+|[({?$!#@*])/y;
const SPACE = /[ \t\r\n\u00a0\u2007\u202f]/;
const WORD_END = new RegExp(`${SPACE.source}|[<>|&;()]`);
const PATH_SEPARATOR = /\\[\p{L}\p{N}._-]/uy;

export function tokenize(line: string): Token[] {
  if (byteLength(line) > MAX_LINE_BYTES)
    throw new ShellSyntaxError(`the line is too long (over ${MAX_LINE_BYTES} bytes)`);
  const tokens: Token[] = [];
  for (let at = 0; at < line.length && line[at] !== '#'; ) {
    if (SPACE.test(line.charAt(at))) {
      at++;
      continue;
    }
    refuseUnsupported(matchAt(UNSUPPORTED_OPERATOR, line, at));
    const operator = matchAt(OPERATOR, line, at);
    const token: Token = operator
      ? { kind: 'operator', text: operator, hostPath: operator, start: at, end: at + operator.length }
      : readWord(line, at);
    tokens.push(token);
    at = token.end;
  }
  refuseOperatorBetweenMarks(line, tokens);
  return tokens;
}

/** In `‘the dogs’ food > f’` the writer may have meant the `>` as text, and a guess could cost a file. */
function refuseOperatorBetweenMarks(line: string, tokens: readonly Token[]): void {
  let operator: Token | undefined;
  for (const token of tokens) {
    if (token.kind === 'operator' && hasOpeningMark(line.slice(0, token.start))) operator = token;
    const mark = closingMarkOf(line.slice(token.start, token.end), token.text);
    if (operator && mark)
      throw new ShellSyntaxError(`it is not clear whether ${mark} quotes the ${operator.text}; use straight quotes`);
  }
}

/** Returns a command's arguments from its word tokens. A word that names a host file keeps its backslashes. */
export function wordsOf(tokens: readonly Token[]): string[] {
  const words = tokens.map(({ text }) => text);
  const hostPathAt = findHostPath(words);
  return tokens.map(({ text, hostPath }, index) => (index === hostPathAt ? hostPath : text));
}

/** Returns the index of the word that names a file on the host, or -1 if none does. */
function findHostPath(words: readonly string[]): number {
  let name = 0;
  while (words[name] === 'nice') name += 2;
  if (words[name] === 'cp') return words.includes('-h', name) ? words.indexOf('-h', name) + 1 : -1;
  if (words[0] === 'mkfs' || words[0] === 'mount') return words.findIndex((word, index) => index > 0 && word !== '-f');
  return -1;
}

function readWord(line: string, start: number): Token {
  let text = standsForHyphen(line, start) ? '-' : '';
  let hostPath = text;
  let quote = '';
  let at = start + text.length;
  const keep = (character: string): void => {
    text += character;
    hostPath += character;
  };
  for (; at < line.length && (quote || !WORD_END.test(line.charAt(at))); at++) {
    const character = line.charAt(at);
    if (quote && closesQuote(quote, line, at)) quote = '';
    else if (quote && !isDoubleQuote(quote)) keep(character);
    else if (!quote && opensQuote(character, at === start)) quote = character;
    else if (character === '\\' && (!quote || /[\\$`]/.test(line.charAt(at + 1)) || closesQuote(quote, line, at + 1))) {
      const startsNetworkPath = text === '' && matchAt(PATH_SEPARATOR, line, at + 1);
      if (matchAt(PATH_SEPARATOR, line, at) || startsNetworkPath) hostPath += character;
      if (++at === line.length) throw new ShellSyntaxError('nothing follows the backslash');
      keep(line.charAt(at));
    } else {
      refuseUnsupported(matchAt(EXPANSION, line, at) ?? (!quote && character === '*' ? '*' : undefined));
      keep(character);
    }
  }
  if (quote) throw new ShellSyntaxError(`the quote ${quote} is never closed`);
  return { kind: 'word', text, hostPath, start, end: at };
}

function matchAt(pattern: RegExp, line: string, at: number): string | undefined {
  pattern.lastIndex = at;
  return pattern.exec(line)?.[0];
}

export function refuseUnsupported(syntax: string | undefined): void {
  if (syntax) throw new ShellSyntaxError(`'${syntax}' is not supported`);
}
