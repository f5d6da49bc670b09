// Removes the terminal's colour codes from a line of a log.

/** An escape sequence, such as `ESC[32m`, or the `ESC(B` that `tput` writes. */
const SEQUENCE = String.raw`\x1b(?:\[[\d;:?]*[A-Za-z]|\(B)`;
/** A colour code whose escape character was spelled out or lost, as happens when a log is pasted. */
const PASTED = String.raw`(?:\^\[|\\(?:e|033|x1b|u001b)|[␛←\ufffd])?\[[\d;]*m`;
const CODES = new RegExp(`${SEQUENCE}|${PASTED}`, 'g');

export const withoutColours = (line: string): string => line.replace(CODES, '');
