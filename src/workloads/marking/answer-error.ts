// The error for a student's answer that cannot be read with certainty. Such an answer is never marked.

import { printable } from '../../abi/text.js';

export class AnswerError extends Error {}

/** A piece of the answer, fit to be shown in a message. */
export const quoted = (text: string): string => `'${printable(text.length > 40 ? `${text.slice(0, 40)}…` : text)}'`;
