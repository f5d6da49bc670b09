// Holds the style sheet and the script of an exported web page. `npm run test:page` tries them in a browser.
export const PAGE_STYLE = `body{margin:0;background:var(--background);color:var(--foreground);font:16px system-ui,sans-serif}
main{display:flex;flex-direction:column;align-items:center;padding:6px}
h1,#caption{font-size:17px;margin:4px 8px;max-width:60em}
#screen{font-family:"DejaVu Sans Mono",Menlo,Consolas,monospace;line-height:1.16;white-space:pre;text-rendering:geometricPrecision}
#screen div{height:1.16em}
#screen span{display:inline-block;vertical-align:top;overflow:hidden}
nav{display:flex;flex-wrap:wrap;justify-content:center;gap:8px;width:min(100%,60em);margin-top:6px}
button{font:inherit;padding:9px 12px;color:inherit;background:none;border:1px solid var(--accent);border-radius:6px}
input{flex:1;accent-color:var(--accent)}
#keys{font-size:13px;margin:6px}
@media(max-width:600px){input{order:1;flex-basis:100%}#keys{display:none}#caption{min-height:6em}}
@media(min-width:601px){#caption{position:absolute;clip-path:inset(50%)}}`;

export const PAGE_SCRIPT = `
const { width, height, beats, patches } = run;
const byId = (id) => document.getElementById(id);
const screen = byId('screen'), slider = byId('slider');
const texts = [], styles = [];
let shown = -1, timer, target;

function draw() {
  screen.replaceChildren();
  for (let y = 0; y < height; y++) {
    const row = screen.appendChild(document.createElement('div'));
    let span, columns, hadOwnBox;
    for (let at = y * width; at < (y + 1) * width; at++) {
      // A character that the font may lack gets a box of its own, so that it cannot shift the row.
      const needsOwnBox = /[^ -~─━█▒░]/.test(texts[at]);
      if (!span || (texts[at] && (needsOwnBox || hadOwnBox || styles[at] !== styles[at - 1]))) {
        span = row.appendChild(document.createElement('span'));
        span.className = 'l' + styles[at];
        columns = 0;
        hadOwnBox = needsOwnBox;
      }
      span.textContent += texts[at];
      span.style.width = ++columns + 'ch';
    }
  }
}

function show(wanted) {
  const frame = Math.max(0, Math.min(patches.length - 1, wanted));
  for (let next = frame < shown ? 0 : shown + 1; next <= frame; next++) {
    for (const [at, style, cells] of patches[next]) {
      for (let cell = 0; cell < cells.length; cell++) {
        texts[at + cell] = cells[cell];
        styles[at + cell] = style;
      }
    }
  }
  slider.value = shown = frame;
  draw();
  // A caption describes the end of its beat. A workload has the sentence of the tick instead.
  const sentence = screen.children[height - 3].textContent + screen.children[height - 2].textContent;
  const caption = beats.length > 0 ? (beats.find(({ end }) => end === frame)?.caption ?? 'Playing…') : sentence;
  if (byId('caption').textContent !== caption) byId('caption').textContent = caption;
}

function stop() {
  clearInterval(timer);
  const from = target ?? shown;
  target = undefined;
  return from;
}

function tick(by) {
  stop();
  show(shown + by);
}

// A beat plays forwards in at most two seconds, and another click skips to its end first.
function beat(by) {
  if (beats.length === 0) return tick(by);
  const from = stop();
  const ends = beats.map(({ end }) => end);
  if (by < 0) return show(ends.findLast((end) => end < from) ?? 0);
  const end = ends.find((each) => each > from) ?? from;
  if (matchMedia('(prefers-reduced-motion: reduce)').matches) return show(end);
  const stride = Math.ceil((end - from) / 20);
  target = end;
  show(Math.min(end, from + 1));
  timer = setInterval(() => (shown < end ? show(Math.min(end, shown + stride)) : stop()), 100);
}

function fit() {
  screen.style.fontSize = '20px';
  const across = (document.documentElement.clientWidth - 12) / screen.offsetWidth;
  const down = Math.max(200, innerHeight - (document.body.offsetHeight - screen.offsetHeight) - 4) / screen.offsetHeight;
  // Some browsers round a character's width up to whole pixels.
  for (let size = 20 * Math.min(across, down); size > 3; size -= 0.25) {
    screen.style.fontSize = size + 'px';
    if (screen.offsetWidth <= document.documentElement.clientWidth - 12) break;
  }
}

const keys = {
  ArrowRight: () => tick(1), ArrowLeft: () => tick(-1), Home: () => tick(-Infinity), End: () => tick(Infinity),
  PageDown: () => beat(1), ArrowDown: () => beat(1), ' ': () => beat(1), PageUp: () => beat(-1), ArrowUp: () => beat(-1),
};
addEventListener('keydown', (event) => {
  const isForButton = event.key === ' ' && event.target.tagName === 'BUTTON';
  if (!keys[event.key] || isForButton || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  keys[event.key]();
});
for (const [id, key] of Object.entries({ 'beat-back': 'PageUp', 'tick-back': 'ArrowLeft', 'tick-on': 'ArrowRight', 'beat-on': 'PageDown' }))
  byId(id)?.addEventListener('click', keys[key]);
slider.addEventListener('input', () => tick(slider.value - shown));
addEventListener('resize', fit);
show(beats[0]?.end ?? 0);
fit();
`;
