// A policy's reason, and how it becomes a sentence.

/**
 * One sentence, unformatted until someone reads it. `{who}` is the process and `{rival}` the runner-up.
 * `{0}` is the first value, and `{t0}` the same as a length of time.
 */
export interface Reason {
  readonly template: string;
  readonly values: readonly number[];
  /** The panes show the end of a tick, and so does `template`. If that matters, this is the same as of its start. */
  readonly atStart?: string;
  readonly rival?: number;
  /** The runner-up is just as good. */
  readonly isTie?: boolean;
  /** A loaded policy's own words, which stand for `{text}`. */
  readonly text?: string;
}

export type Sentence = Pick<Reason, 'template' | 'atStart'>;

interface Vocabulary {
  readonly who: string;
  nameOf(pid: number): string;
  time(ticks: number): string;
}

export const figure = (value: number): string =>
  Number.isFinite(value) ? String(Math.round(value * 100) / 100) : 'endless';

export function wordReason(
  { template, values, rival = 0, text = '' }: Reason,
  { who, nameOf, time }: Vocabulary,
): string {
  return template.replace(/\{(who|rival|text|t?\d)\}/g, (_, key: string) => {
    if (key === 'text') return text;
    if (key === 'who') return who;
    if (key === 'rival') return nameOf(rival);
    const value = values[Number(key.at(-1))] ?? 0;
    return key.startsWith('t') ? time(value) : figure(value);
  });
}
