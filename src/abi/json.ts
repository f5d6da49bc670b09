// Writes JSON that is safe to show on a terminal.

/** `JSON.stringify` escapes the controls below the space, but leaves these as they are. */
const UNESCAPED_CONTROLS = /[\x7f-\x9f\p{Bidi_Control}\p{Zl}\p{Zp}]/gu;

const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** No character of the result can move a cursor, end a line or reorder text. It parses to the same value as usual. */
export function safeJson(value: object | string | number | boolean | null): string {
  return JSON.stringify(value).replace(UNESCAPED_CONTROLS, escaped);
}
