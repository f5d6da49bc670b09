// Builds dist/page.html, the one file that holds the dashboard for a browser. `pennos-tui --web` copies it.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import subsetFont from 'subset-font';

/** What Ink and the table reader import, and what a browser gets instead. */
const STAND_INS = {
  'node:process': './src/web/stand-ins/process.ts',
  'node:events': './src/web/stand-ins/events.ts',
  'node:stream': './src/web/stand-ins/node.ts',
  'node:buffer': './src/web/stand-ins/node.ts',
  'node:fs': './src/web/stand-ins/node.ts',
  'node:os': './src/web/stand-ins/node.ts',
  'signal-exit': './src/web/stand-ins/no-hook.ts',
  'patch-console': './src/web/stand-ins/no-hook.ts',
  'cli-cursor': './src/web/stand-ins/cli-cursor.ts',
  'terminal-size': './src/web/stand-ins/terminal-size.ts',
  'stack-utils': './src/web/stand-ins/stack-utils.ts',
  'csv-parse/sync': 'csv-parse/browser/esm/sync',
};

const COPYRIGHT = /^Copyright .*/gm;
const FONTS = 'node_modules/dejavu-fonts-ttf';
/** Latin letters, dashes and quotes, and arrows. Other scripts come from the computer's own fonts. */
const LETTERS = ['20-7e', 'a0-17f', '2010-2026', '2190-2193', '221e-221e'];
/** Box lines, bars and triangles. They have one weight, so that a bold line meets a plain one. */
const SHAPES = ['2500-259f', '25b2-25b6'];

/** Returns the CSS for a part of DejaVu Sans Mono. */
async function fontFace(file, weight, ranges) {
  const characters = ranges.flatMap((range) => {
    const [first, last] = range.split('-').map((hex) => Number.parseInt(hex, 16));
    return Array.from({ length: last - first + 1 }, (_, index) => String.fromCodePoint(first + index));
  });
  const font = await subsetFont(readFileSync(`${FONTS}/ttf/${file}`), characters.join(''), {
    targetFormat: 'woff',
    noHinting: true,
  });
  const source = `url(data:font/woff;base64,${font.toString('base64')})`;
  const covered = ranges.map((range) => `U+${range}`);
  return `@font-face{font-family:"PennOS Mono";font-weight:${weight};src:${source};unicode-range:${covered}}`;
}

/** The libraries and the font ask that their licences go with every copy. Each distinct text is given once. */
function licences(inputs) {
  const folders = inputs.flatMap((path) => /.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []);
  const holders = new Map();
  for (const folder of new Set([FONTS, ...folders])) {
    const { name, license } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
    const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
    const whole = file ? readFileSync(`${folder}/${file}`, 'utf8') : `${license} licence`;
    const text = whole.replace(COPYRIGHT, '').replace(/\s+/g, ' ').trim();
    holders.set(text, [...(holders.get(text) ?? []), [name, ...(whole.match(COPYRIGHT) ?? [])].join(' ')]);
  }
  const notices = [...holders].map(([text, names]) => [...names, text].join('\n'));
  return `<!--\n${notices.join('\n\n').replace(/-{2,}/g, '')}\n-->\n`;
}

/** `common` holds the options that the commands are bundled with too. */
export async function buildPage(common) {
  const { outputFiles, metafile } = await build({
    ...common,
    entryPoints: ['src/web/main.ts', 'src/web/page.css'],
    outdir: 'dist',
    platform: 'browser',
    target: 'es2023',
    alias: STAND_INS,
    inject: ['src/web/stand-ins/globals.ts'],
    minify: true,
    legalComments: 'none',
    metafile: true,
    write: false,
  });
  const output = (ending) => outputFiles.find(({ path }) => path.endsWith(ending)).text;
  const fonts = [
    await fontFace('DejaVuSansMono.ttf', 'normal', LETTERS),
    await fontFace('DejaVuSansMono-Bold.ttf', 'bold', LETTERS),
    await fontFace('DejaVuSansMono.ttf', 'normal', SHAPES),
    await fontFace('DejaVuSansMono.ttf', 'bold', SHAPES),
  ];
  const page = readFileSync('src/web/page.html', 'utf8')
    .replace('/* STYLES */', () => fonts.join('') + output('.css'))
    .replace('/* SCRIPT */', () => gzipSync(output('.js')).toString('base64'));
  writeFileSync('dist/page.html', page + licences(Object.keys(metafile.inputs)));
}
