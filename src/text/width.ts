// Measures and cuts text in columns. Terminals disagree about emoji sequences and invisible characters,
// so those are never sent: a border then stands in the same column everywhere.
import stringWidth from 'string-width';

/** ASCII and the dashboard's own signs: one column each. */
const NARROW = /^[ -~·»×…←-↓─-▟▶]*$/;
const INVISIBLE = /[\p{Default_Ignorable_Code_Point}\p{Emoji_Modifier}\p{Me}]/gu;
const UNRELIABLE =
  /[\p{C}\p{Zl}\p{Zp}\p{Mc}\p{Regional_Indicator}\u0d4e\u0e33\u0eb3\u1100-\u11ff\ua960-\ua97f\ud7b0-\ud7ff\uff9e\uff9f\u{111c2}-\u{111c3}\u{11900}-\u{11fff}]|(?<!\p{L}\p{Mn}?)\p{Mn}/gu;
const MARK = /\p{Mn}/u;

const widths = new Map<string, number>();

/** Removes invisible characters, and replaces those of uncertain width with `?`. */
export function displayable(text: string): string {
  return NARROW.test(text) ? text : text.normalize('NFC').replace(INVISIBLE, '').replace(UNRELIABLE, '?');
}

/** `character` must be a single code point that `displayable` lets through. */
export function characterWidth(character: string): number {
  if (character <= '~') return 1;
  let width = widths.get(character);
  if (width === undefined) {
    width = MARK.test(character) ? 0 : Math.max(1, stringWidth(character));
    widths.set(character, width);
  }
  return width;
}

export function textWidth(text: string): number {
  if (NARROW.test(text)) return text.length;
  let width = 0;
  for (const character of displayable(text)) width += characterWidth(character);
  return width;
}

/** Returns the longest prefix of displayable text that fits in `columns`. */
export function takeColumns(text: string, columns: number): string {
  if (NARROW.test(text)) return text.slice(0, Math.max(0, columns));
  let [width, length] = [0, 0];
  for (const character of text) {
    width += characterWidth(character);
    if (width > columns) break;
    length += character.length;
  }
  return text.slice(0, length);
}

export function shortened(text: string, columns: number): string {
  return textWidth(text) <= columns ? text : `${takeColumns(displayable(text), columns - 1)}…`;
}

/**
 * Shortens a path from its start, since the end tells the most. The last name is always kept. Three dots mark the
 * cut, because an ellipsis is drawn as `~` in ASCII, and `~/f` would read as a home directory.
 */
export function shortenedPath(path: string, columns: number): string {
  if (!path.includes('/') || textWidth(path) <= columns) return path;
  const names = path.split('/');
  let kept = `/${names.pop()}`;
  while (names.length > 1 && textWidth(`.../${names.at(-1)}${kept}`) <= columns) kept = `/${names.pop()}${kept}`;
  return kept === path ? path : `...${kept}`;
}

/** Splits text into rows, at spaces where it can. */
export function wrapText(text: string, columns: number): string[] {
  const rows: string[] = [];
  let rest = displayable(text);
  for (;;) {
    const head = takeColumns(rest, Math.max(2, columns));
    if (head.length === rest.length) return [...rows, rest];
    const space = rest.lastIndexOf(' ', head.length);
    const end = space > head.length / 3 ? space : head.length;
    rows.push(rest.slice(0, end));
    rest = rest.slice(end).replace(/^ +/, '');
    if (rest === '') return rows;
  }
}
