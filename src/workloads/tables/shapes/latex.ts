// Reads the first `tabular` or `array` of a LaTeX text.

import { withoutLatex } from '../cells/markup.js';
import { type Grid, hasContent, type Row, refuse, tidyCell } from '../grid.js';

const BRACES = String.raw`\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\}`;
const BEGIN = new RegExp(
  String.raw`\\begin\{(tabular[x*]?|array|longtable)\}(?:\s*(?:\[\w\]|${BRACES})){1,3}?(?!\s*(?:\[\w\]|\{[^{}]*[lcrpX|@][^{}]*\}))`,
);
const RULE =
  /\\(?:hline|toprule|midrule|bottomrule|addlinespace|endhead|c(?:line|midrule)(?:\(\w*\))?\{[^}]*\}|(?:row|cell)color(?:\[\w*\])?\{[^}]*\})/g;
const SPANNING = new RegExp(String.raw`\\multicolumn\{(\d{1,2})\}${BRACES}(${BRACES})`, 'g');

const LAYOUT =
  /\\(?:begin|end|label|documentclass|usepackage|[hv]space)(?:\[[^\]]*\]|\{[^{}]*\})*|\\(?:caption|item|noindent)\b/g;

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
  const before = proseIn(text.slice(0, index), first);
  const after = proseIn(text.slice(end), line);
  // Text that stands further off may be about another table.
  const [untilNext = ''] = text.slice(end).split(/\\begin\{(?:tab|array|longtable)/);
  const opens = first + linesIn(text.slice(0, index));
  const around = [
    ...before.filter((row) => row.line > opens - LINES_AROUND),
    ...proseIn(untilNext, line).filter((row) => row.line < line + LINES_AROUND),
  ];
  return {
    shape: 'a LaTeX table',
    hasDecimalPoint: true,
    rows: rows.filter(hasContent),
    around,
    notes: around.length < before.length + after.length ? [`only the table on lines ${opens} to ${line} is read`] : [],
  };
}

/** The lines that say something, and do not just lay out the page. */
const proseIn = (part: string, first: number): Row[] =>
  part
    .split('\n')
    .map((text, at) => ({ line: first + at, cells: [plainText(text.replace(LAYOUT, ''))] }))
    .filter(({ cells }) => /[\p{L}\d]/u.test(cells.join('')));

const plainText = (cell: string): string => tidyCell(withoutLatex(cell));
