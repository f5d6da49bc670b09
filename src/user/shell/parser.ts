// Parses a command line into pipelines. Each pipeline ends at `;`, at `&` or at the end of the line.
import { refuseUnsupported, ShellSyntaxError, type Token, tokenize, wordsOf } from './tokens.js';

export interface Redirection {
  readonly operator: string;
  readonly file: string;
}

export interface Stage {
  readonly argv: string[];
  readonly redirections: Redirection[];
}

export interface Pipeline {
  readonly stages: readonly Stage[];
  readonly background: boolean;
  /** The pipeline as it was typed, without its `&`. */
  readonly text: string;
}

const KEYWORDS = /^(if|then|elif|else|fi|for|while|until|do|done|case|esac|function|!|\{|\}|\[\[|\w+=.*)$/;

/** Throws a ShellSyntaxError if the line is not valid. */
export function parseLine(line: string): Pipeline[] {
  return split(tokenize(line), [';', '&'])
    .filter(({ tokens, end }) => tokens.length > 0 || end)
    .map(({ tokens, end }) => {
      if (tokens.length === 0) throw new ShellSyntaxError(`no command before '${end}'`);
      return {
        stages: split(tokens, ['|']).map((part) => parseStage(part.tokens, line)),
        background: end === '&',
        text: line.slice(tokens[0]?.start, tokens.at(-1)?.end),
      };
    });
}

function split(all: readonly Token[], separators: readonly string[]): { tokens: Token[]; end?: string }[] {
  const parts: { tokens: Token[]; end?: string }[] = [];
  let tokens: Token[] = [];
  for (const token of all) {
    if (token.kind === 'word' || !separators.includes(token.text)) tokens.push(token);
    else {
      parts.push({ tokens, end: token.text });
      tokens = [];
    }
  }
  return [...parts, { tokens }];
}

function parseStage(tokens: Token[], line: string): Stage {
  if (tokens.length === 0) throw new ShellSyntaxError("'|' needs a command on each side");
  const words: Token[] = [];
  const redirections: Redirection[] = [];
  for (let token = tokens.shift(); token; token = tokens.shift()) {
    if (token.kind === 'word') {
      if (words.length === 0) refuseUnsupported(KEYWORDS.exec(line.slice(token.start, token.end))?.[0]);
      words.push(token);
      continue;
    }
    const file = tokens.shift();
    if (file?.kind !== 'word') throw new ShellSyntaxError(`'${token.text}' needs a file name`);
    redirections.push({ operator: token.text, file: file.text });
  }
  return { argv: wordsOf(words), redirections };
}
