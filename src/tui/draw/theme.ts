// Turns styled text into ANSI codes, with fallbacks for terminals that lack colour or Unicode.
// The colours of processes and files follow Okabe and Ito's palette, which colour-blind readers can tell apart.
import type { Line, Span, Tone } from '../../text/line.js';
import { characterWidth } from '../../text/width.js';

export const THEME_NAMES = ['dark', 'light', 'high-contrast'] as const;
export type ThemeName = (typeof THEME_NAMES)[number];

export interface Look {
  readonly theme: ThemeName;
  readonly colours: 0 | 16 | 256;
  readonly ascii: boolean;
}

/** A colour has a number on a terminal with 256 colours, and a code on one with 16. */
type Colour = readonly [of256: number, of16: number];

interface Theme extends Readonly<Record<Exclude<Tone, number> | 'background', Colour>> {
  readonly series: readonly Colour[];
}

// biome-ignore format: a table
export const THEMES: Readonly<Record<ThemeName, Theme>> = {
  dark: {
    background: [234, 30], text: [254, 97], muted: [246, 37], accent: [117, 96], good: [79, 92], warn: [221, 93], bad: [209, 91],
    series: [[214, 33], [74, 96], [36, 92], [227, 93], [175, 95], [202, 91], [147, 94]],
  },
  light: {
    background: [231, 97], text: [16, 30], muted: [241, 90], accent: [25, 34], good: [23, 32], warn: [94, 35], bad: [124, 31],
    series: [[130, 31], [25, 34], [29, 32], [58, 33], [126, 35], [88, 90], [55, 36]],
  },
  'high-contrast': {
    background: [16, 30], text: [231, 97], muted: [252, 37], accent: [51, 96], good: [123, 96], warn: [226, 93], bad: [216, 91],
    series: [[214, 93], [51, 96], [231, 97], [226, 92], [219, 95], [209, 91], [153, 37]],
  },
};

const SIGNS = '╭╮╰╯┏┓┗┛─━│┃█░·×…▶←→↑↓└├»▒';
const ASCII = '++++####-=|##-.x~><>^v`|>:';

/** Returns the ANSI codes of the screen's default text and background colours. */
export function baseColours({ theme, colours }: Look): { foreground: string; background: string } {
  const { text, background } = THEMES[theme];
  if (colours === 0) return { foreground: '', background: '' };
  if (colours === 16) return { foreground: `${text[1]}`, background: `${background[1] + 10}` };
  return { foreground: `38;5;${text[0]}`, background: `48;5;${background[0]}` };
}

export function paint(line: Line, look: Look): string {
  let row = '';
  for (const part of line) if (part.text) row += paintSpan(part, look);
  return row;
}

function paintSpan({ text, tone, bold, inverse, cursor }: Span, { theme, colours, ascii }: Look): string {
  let painted = ascii ? toAscii(text) : text;
  // The code for blinking marks the cursor's place. It is taken out again in cells.ts.
  if (cursor) painted = `\x1b[5m${painted}\x1b[25m`;
  if (bold) painted = `\x1b[1m${painted}\x1b[22m`;
  if (inverse) painted = `\x1b[7m${painted}\x1b[27m`;
  if (tone === undefined || colours === 0) return painted;
  const { series, ...named } = THEMES[theme];
  const [of256, of16] = typeof tone === 'number' ? (series[tone % series.length] ?? named.text) : named[tone];
  return `\x1b[${colours === 16 ? of16 : `38;5;${of256}`}m${painted}\x1b[39m`;
}

function toAscii(text: string): string {
  return text.replace(
    /[^ -~]/gu,
    (character) => ASCII[SIGNS.indexOf(character)] ?? '?'.repeat(characterWidth(character)),
  );
}
