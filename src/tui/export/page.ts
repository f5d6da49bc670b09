// A film as one web page that needs nothing else. It stores what changes from frame to frame.

import { safeJson } from '../../abi/json.js';
import { EXPORT_MARK, escapeXml } from '../../abi/markup.js';
import { THEMES } from '../draw/theme.js';
import { FILM_SIZE, type Film } from './frames.js';
import { PAGE_SCRIPT, PAGE_STYLE } from './page-script.js';
import { type Cell, hexOf, looksAlike, pictureOf } from './picture.js';

/** Rewriting fewer unchanged cells than this is shorter than starting a new patch. */
const WORTH_A_PATCH = 8;

/** Its first cell, counted through the rows, its look, and its cells: as one string if each is one UTF-16 unit. */
type Patch = [at: number, look: number, cells: string | string[]];

export function pageOf({ title, look: { theme }, frames, beats }: Film, onProgress: (done: number) => void): string {
  const looks = new Map<string, number>();
  const lookOf = ({ ink, paper, bold }: Cell): number => {
    const style = `color:${ink};background:${paper}${bold ? ';font-weight:bold' : ''}`;
    return looks.get(style) ?? looks.set(style, looks.size).size - 1;
  };
  let shown: readonly Cell[] = [];
  const patches = frames.map((frame, index) => {
    onProgress(index / frames.length);
    const old = shown;
    shown = pictureOf(frame, FILM_SIZE, theme).rows.flat();
    return changes(old, shown, lookOf);
  });
  const data = safeJson({ ...FILM_SIZE, beats, patches }).replaceAll('<', '\\u003c');
  const { text, background, accent } = THEMES[theme];
  const button = (id: string, label: string): string => `<button id="${id}">${label}</button>`;
  const byBeat = (markup: string): string => (beats.length > 0 ? markup : '');
  return `<!doctype html>
<html lang="en" class="${EXPORT_MARK}">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width,initial-scale=1">
<title>${escapeXml(title)}</title>
<style>
:root{--ink:${hexOf(text[0])};--paper:${hexOf(background[0])};--accent:${hexOf(accent[0])}}
${PAGE_STYLE}
${[...looks].map(([style, number]) => `.l${number}{${style}}`).join('')}
</style>
<main>
<h1>${escapeXml(title)}</h1>
<div id="screen" role="group" aria-label="The dashboard"></div>
<p id="caption" aria-live="polite"></p>
<nav aria-label="Stepping">
${byBeat(button('beat-back', '« Beat'))}${button('tick-back', '‹ Tick')}
<input id="slider" type="range" min="0" max="${frames.length - 1}" value="0" aria-label="Tick">
${button('tick-on', 'Tick ›')}${byBeat(button('beat-on', 'Beat »'))}
</nav>
<p id="keys">← → step a tick${byBeat('; PgUp, PgDn and Space a beat')}. The keys named inside the picture are the live dashboard's.</p>
<noscript>Stepping needs JavaScript.${byBeat(`<ol>${beats.map(({ caption }) => `<li>${escapeXml(caption)}`).join('')}</ol>`)}</noscript>
</main>
<script>const film=${data};${PAGE_SCRIPT}</script>
</html>
`;
}

function changes(old: readonly Cell[], cells: readonly Cell[], lookOf: (cell: Cell) => number): Patch[] {
  const stretches: { from: number; to: number; first: Cell }[] = [];
  for (const [at, cell] of cells.entries()) {
    const before = old[at];
    if (before?.text === cell.text && looksAlike(before, cell)) continue;
    const last = stretches.at(-1);
    const joins =
      last &&
      at - last.to < WORTH_A_PATCH &&
      cells.slice(last.to, at + 1).every((each) => looksAlike(each, last.first));
    if (joins) last.to = at + 1;
    else stretches.push({ from: at, to: at + 1, first: cell });
  }
  return stretches.map(({ from, to, first }) => {
    const texts = cells.slice(from, to).map(({ text }) => text);
    return [from, lookOf(first), texts.every(({ length }) => length === 1) ? texts.join('') : texts];
  });
}
