// The first `tabular` or `array` of a LaTeX text.
import type { Grid, Row } from './grid.js';
import { hasContent, refuse, tidyCell } from './grid.js';

const BRACES = String.raw`\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\}`;
const BEGIN = new RegExp(
  String.raw`\\begin\{(tabular[x*]?|array|longtable)\}(?:\s*(?:\[\w\]|${BRACES})){1,3}?(?!\s*(?:\[\w\]|\{[^{}]*[lcrpX|@][^{}]*\}))`,
);
const RULE =
  /\\(?:hline|toprule|midrule|bottomrule|addlinespace|endhead|c(?:line|midrule)(?:\(\w*\))?\{[^}]*\}|(?:row|cell)color(?:\[\w*\])?\{[^}]*\})/g;
const SPANNING = new RegExp(String.raw`\\multicolumn\{(\d{1,2})\}${BRACES}(${BRACES})`, 'g');

const LINES_AROUND = 10;

export const isLatex = (text: string): boolean => BEGIN.test(text);

export function latexGrid(source: string, first: number): Grid {
  const text = source.replace(/(?<!\\)%.*/g, '');
  const { 0: opening = '', 1: name, index = 0 } = BEGIN.exec(text) ?? ({} as Partial<RegExpExecArray>);
  const start = index + opening.length;
  const end = text.indexOf(`\\end{${name}}`, start);
  const linesIn = (part: string): number => part.split('\n').length - 1;
  let line = first + linesIn(text.slice(0, start));
  if (end < 0) refuse({ line, cells: [] }, `the ${name} has no \\end{${name}}`);
  // A heading that is broken within its braces is one cell.
  const body = text
    .slice(start, end)
    .replace(/\\(?:makecell|shortstack|thead)(?:\[\w*\])?\{[^{}]*\}/g, (cell) => cell.replaceAll('\\\\', ' '));
  const rows = body.split(/\\\\(?:\[[^\]\n]*\])?|\\tabularnewline/).map((row): Row => {
    const content = row
      .replace(RULE, '')
      .replace(/\\multirow(?:\[\w\])?\{[^{}]*\}(?:\{[^{}]*\}|\*)/g, '')
      .replace(SPANNING, (_, count: string, cell: string) => cell + '&'.repeat(Number(count) - 1));
    const at = line + linesIn(content.trimEnd());
    line += linesIn(row);
    return { line: at, cells: content.split(/(?<!\\)&/).map(plainText) };
  });
  // Another table's caption may stand further off.
  const prose = (part: string, from: number): Row[] =>
    part.split('\n').map((each, at) => ({ line: from + at, cells: [each] }));
  const before = prose(text.slice(0, index), first).slice(-LINES_AROUND);
  const [untilNext = ''] = text.slice(end).split(/\\begin\{(?:tab|array|longtable)/);
  const after = prose(untilNext, line).slice(0, LINES_AROUND);
  return {
    shape: 'a LaTeX table',
    hasDecimalPoint: true,
    rows: rows.filter(hasContent),
    around: [...before, ...after].map((row) => ({ ...row, cells: row.cells.map(plainText) })),
  };
}

/** `$P_1$` is P1, and `\textbf{Burst}` is Burst. A command that is no mere markup stays, and is then no number. */
function plainText(cell: string): string {
  const text = cell
    .replace(/\\mu(?![a-z])\s*/g, 'µ')
    .replace(/\\(?:si|unit)\{([^{}]*)\}/g, (_, unit: string) => unit.replaceAll('\\', ''))
    .replace(
      /\\(?:text\w*|math\w*|bf\w*|it\w*|rm|sf|tt|emph|underline|boldsymbol|bm|mbox|makecell|shortstack|thead|centering|small|num)\b(?:\[\w*\])?/g,
      '',
    )
    .replace(/\\[,;! ]|~/g, ' ')
    .replace(/(?<!\\)[${}_]|\\[()]/g, '')
    .replace(/\\([&%#_$])/g, '$1');
  return tidyCell(text.replace(/\s+/g, ' '));
}
