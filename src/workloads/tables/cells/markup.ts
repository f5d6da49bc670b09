// Takes Markdown, HTML and LaTeX markup off a cell, and tells its value from a remark after it.

import { unitNamed } from './units.js';

const LATEX_STYLE =
  /\\(?:text\w*|math\w*|bf\w*|it\w*|rm|sf|tt|emph|underline|boldsymbol|bm|mbox|makecell|shortstack|thead|centering|small|num)\b(?:\[\w*\])?/g;
const HTML_STYLE = /<\/?(?:b|i|u|em|strong|code|span|sub|center|font)\b[^<>]*>/gi;
const EMPHASIS = /(?<![\w*])(\*{1,3}|_{1,2}|`)(?=\S)([^*_`]+)\1(?![\w*])/g;

/** A remark stands in brackets, is the mark of a footnote, or follows the mark of a comment. */
const WITH_REMARK = /^([^([]*?\d(?: ?\p{L}+)?)\s*(\([^()]*\)|\[[^[\]]*\]|[*†‡]+|(?<=\s)(?:#|\/\/|<-|←).*)$/u;

/** `$P_1$` is P1, and `\textbf{Burst}` is Burst. A command that is no mere markup stays, and is then no number. */
export const withoutLatex = (cell: string): string =>
  cell
    .replace(/\\mu(?![a-z])\s*/g, 'µ')
    .replace(/\\(?:si|unit)\{([^{}]*)\}/g, (_, unit: string) => unit.replaceAll('\\', ''))
    .replace(LATEX_STYLE, '')
    .replace(/\\[,;! ]|~/g, ' ')
    .replace(/(?<!\\)[${}_]|\\[()]/g, '')
    .replace(/\\([&%#_$])/g, '$1')
    .replace(/\s+/g, ' ');

export const withoutMarkup = (cell: string): string =>
  (/\$.*\$|\\\(/.test(cell) ? withoutLatex(cell) : cell)
    .replace(/<br\s*\/?>|&nbsp;/gi, ' ')
    .replace(HTML_STYLE, '')
    .replace(EMPHASIS, '$2')
    .trim();

/** `*5* (estimated)` has the value 5. A unit in brackets is part of the value. */
export function splitRemark(cell: string): { readonly value: string; readonly remark?: string } {
  const text = withoutMarkup(cell);
  const [, value = text, remark] = WITH_REMARK.exec(text) ?? [];
  const unit = remark && unitNamed(remark);
  return unit ? { value: `${value} ${unit.name}` } : { value, remark };
}
