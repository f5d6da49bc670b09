// Cuts a lesson's text into statements, one at a time. A statement is a line, or a workload with its table.

export interface Position {
  /** The number of characters from the start of the text. */
  readonly offset: number;
  readonly line: number;
}

export interface Statement extends Position {
  /** The first word, in lower case. */
  readonly word: string;
  readonly rest: string;
  /** The lines between `workload` and `end`, or undefined if there is no `end`. */
  readonly table?: string;
}

/** Skips empty lines and comments. */
export function* statementsIn(text: string, from: Position = { offset: 0, line: 1 }): Generator<Statement> {
  let next = from.offset;
  let nextLine = from.line;

  const takeLine = (): string => {
    const start = next;
    const end = text.indexOf('\n', start);
    next = (end < 0 ? text.length : end) + 1;
    nextLine++;
    return text.slice(start, next - 1).trim();
  };

  const takeTable = (): string | undefined => {
    const start = next;
    while (next < text.length) {
      const end = next - 1;
      if (/^end$/i.test(takeLine())) return text.slice(start, end);
    }
    return undefined;
  };

  while (next < text.length) {
    const offset = next;
    const line = nextLine;
    const content = takeLine();
    if (content === '' || content.startsWith('#')) continue;
    const [, first = '', rest = ''] = /^([^\s:]*):?\s*(.*)$/s.exec(content) ?? [];
    const word = first.toLowerCase();
    yield { offset, line, word, rest, table: word === 'workload' ? takeTable() : undefined };
  }
}
