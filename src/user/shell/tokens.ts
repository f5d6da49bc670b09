// Splits a line into words and operators. Whatever bash would treat as syntax and we do not know is an error.
import { MAX_LINE_BYTES } from '../../abi/limits.js';
import { byteLength } from '../../abi/text.js';

export class ShellSyntaxError extends Error {}

export interface Token {
  readonly kind: 'word' | 'operator';
  /** A word has lost its quotes and backslashes. */
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

const OPERATOR = />>|[<>|&;]/y;
const FOREIGN_OPERATOR = /&&|\|\||\|&|;;|&>>?|\d*[<>]&\d*|\d+(?:>>|[<>])|<<<?|<>|>\||[<>]\(|[()]/y;
const EXPANSION = /`|\$(?:\w+|[({?$!#@*])/y;
const SPACE = /[ \t\r\n]/;
const WORD_END = /[ \t\r\n<>|&;()]/;

export function tokenize(line: string): Token[] {
  if (byteLength(line) > MAX_LINE_BYTES)
    throw new ShellSyntaxError(`the line is too long (over ${MAX_LINE_BYTES} bytes)`);
  const tokens: Token[] = [];
  for (let at = 0; at < line.length && line[at] !== '#'; ) {
    if (SPACE.test(line.charAt(at))) {
      at++;
      continue;
    }
    refuse(matchAt(FOREIGN_OPERATOR, line, at));
    const operator = matchAt(OPERATOR, line, at);
    const token: Token = operator
      ? { kind: 'operator', text: operator, start: at, end: at + operator.length }
      : readWord(line, at);
    tokens.push(token);
    at = token.end;
  }
  return tokens;
}

function readWord(line: string, start: number): Token {
  let text = '';
  let quote = '';
  let at = start;
  for (; at < line.length && (quote || !WORD_END.test(line.charAt(at))); at++) {
    const character = line.charAt(at);
    if (character === quote) quote = '';
    else if (quote === "'") text += character;
    else if (!quote && (character === '"' || character === "'")) quote = character;
    else if (character === '\\' && (!quote || /["\\$`]/.test(line.charAt(at + 1)))) {
      if (++at === line.length) throw new ShellSyntaxError('nothing follows the backslash');
      text += line.charAt(at);
    } else {
      refuse(matchAt(EXPANSION, line, at) ?? (!quote && character === '*' ? '*' : undefined));
      text += character;
    }
  }
  if (quote) throw new ShellSyntaxError(`the quote ${quote} is never closed`);
  return { kind: 'word', text, start, end: at };
}

function matchAt(pattern: RegExp, line: string, at: number): string | undefined {
  pattern.lastIndex = at;
  return pattern.exec(line)?.[0];
}

export function refuse(syntax: string | undefined): void {
  if (syntax) throw new ShellSyntaxError(`'${syntax}' is not supported`);
}
