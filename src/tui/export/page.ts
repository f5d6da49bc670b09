// Writes a rendered run as one self-contained web page. The page stores only what changes from frame to frame.
import { safeJson } from '../../abi/json.js';
import { EXPORT_MARK, escapeXml } from '../../abi/markup.js';
import { THEMES } from '../draw/theme.js';
import { FRAME_SIZE, type RenderedRun } from './frames.js';
import { PAGE_SCRIPT, PAGE_STYLE } from './page-script.js';
import { type Cell, hasSameStyle, hexOf, pictureOf } from './picture.js';

/** Rewriting fewer unchanged cells than this is shorter than starting a new patch. */
const MIN_GAP_BETWEEN_PATCHES = 8;

/** A run of changed cells. `at` counts cells row by row. `cells` is one string if each cell is one UTF-16 unit. */
type Patch = [at: number, style: number, cells: string | string[]];

export function pageOf(
  { title, look: { theme }, frames, beats }: RenderedRun,
  onProgress: (done: number) => void,
): string {
  const styleNumbers = new Map<string, number>();
  const styleNumberOf = ({ foreground, background, bold }: Cell): number => {
    const css = `color:${foreground};background:${background}${bold ? ';font-weight:bold' : ''}`;
    return styleNumbers.get(css) ?? styleNumbers.set(css, styleNumbers.size).size - 1;
  };
  let shown: readonly Cell[] = [];
  const patches = frames.map((frame, index) => {
    onProgress(index / frames.length);
    const old = shown;
    shown = pictureOf(frame, FRAME_SIZE, theme).rows.flat();
    return changes(old, shown, styleNumberOf);
  });
  const data = safeJson({ ...FRAME_SIZE, beats, patches }).replaceAll('<', '\\u003c');
  const { text, background, accent } = THEMES[theme];
  const button = (id: string, label: string): string => `<button id="${id}">${label}</button>`;
  const ifLesson = (markup: string): string => (beats.length > 0 ? markup : '');
  return `<!doctype html>
<html lang="en" class="${EXPORT_MARK}">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width,initial-scale=1">
<title>${escapeXml(title)}</title>
<style>
:root{--foreground:${hexOf(text[0])};--background:${hexOf(background[0])};--accent:${hexOf(accent[0])}}
${PAGE_STYLE}
${[...styleNumbers].map(([css, number]) => `.l${number}{${css}}`).join('')}
</style>
<main>
<h1>${escapeXml(title)}</h1>
<div id="screen" role="group" aria-label="The dashboard"></div>
<p id="caption" aria-live="polite"></p>
<nav aria-label="Stepping">
${ifLesson(button('beat-back', '« Beat'))}${button('tick-back', '‹ Tick')}
<input id="slider" type="range" min="0" max="${frames.length - 1}" value="0" aria-label="Tick">
${button('tick-on', 'Tick ›')}${ifLesson(button('beat-on', 'Beat »'))}
</nav>
<p id="keys">← → step a tick${ifLesson('; PgUp, PgDn and Space a beat')}. The keys named inside the picture are the live dashboard's.</p>
<noscript>Stepping needs JavaScript.${ifLesson(`<ol>${beats.map(({ caption }) => `<li>${escapeXml(caption)}`).join('')}</ol>`)}</noscript>
</main>
<script>const run=${data};${PAGE_SCRIPT}</script>
</html>
`;
}

function changes(old: readonly Cell[], cells: readonly Cell[], styleNumberOf: (cell: Cell) => number): Patch[] {
  const runs: { from: number; to: number; first: Cell }[] = [];
  for (const [at, cell] of cells.entries()) {
    const before = old[at];
    if (before?.text === cell.text && hasSameStyle(before, cell)) continue;
    const last = runs.at(-1);
    const joins =
      last &&
      at - last.to < MIN_GAP_BETWEEN_PATCHES &&
      cells.slice(last.to, at + 1).every((each) => hasSameStyle(each, last.first));
    if (joins) last.to = at + 1;
    else runs.push({ from: at, to: at + 1, first: cell });
  }
  return runs.map(({ from, to, first }) => {
    const texts = cells.slice(from, to).map(({ text }) => text);
    return [from, styleNumberOf(first), texts.every(({ length }) => length === 1) ? texts.join('') : texts];
  });
}
