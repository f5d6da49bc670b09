// Defines the reason that a policy gives for running a process, and turns a reason into a sentence.

const TIE_RULES = {
  table: 'comes first in the table',
  queue: 'joined the queue first',
  arrival: 'arrived first',
  release: 'was released first',
  ceiling: 'holds a lock, and so goes first',
} as const;

export type TieRule = keyof typeof TIE_RULES;

/** A waiting process that was just as good as the chosen one, and the rule that decided between them. */
export interface Tie {
  readonly pid: number;
  readonly rule: TieRule;
}

/**
 * One sentence, unformatted until someone reads it. `{who}` is the process and `{rival}` the runner-up.
 * `{0}` is the first value, `{t0}` the same as a time, and `{u0}` as a time with its unit.
 */
export interface Reason {
  readonly template: string;
  readonly values: readonly number[];
  /** `template` describes the end of the tick, as the panes do. This describes its start, if that differs. */
  readonly atStart?: string;
  readonly rival?: number;
  /** The runner-up is just as good. */
  readonly isTie?: boolean;
  /** A tie gets a sentence of its own, after the template. */
  readonly tie?: Tie;
  /** The process is interactive, so it ran ahead of the policy's choice. */
  readonly isAhead?: boolean;
  /** A loaded policy's own words, which stand for `{text}`. */
  readonly text?: string;
}

interface Formatting {
  readonly who: string;
  /** What `time` counts in. A workload's times are in its table's unit, which need not be a tick. */
  readonly unit: 'tick' | 'time unit';
  nameOf(pid: number): string;
  time(ticks: number): string;
}

export const formatNumber = (value: number): string =>
  Number.isFinite(value) ? String(Math.round(value * 100) / 100) : 'endless';

export function formatReason(
  { template, values, rival = 0, text = '', tie }: Reason,
  { who, unit, nameOf, time }: Formatting,
): string {
  const sentence = template.replace(/\{(who|rival|text|[tu]?\d)\}/g, (_, key: string) => {
    if (key === 'text') return text;
    if (key === 'who') return who;
    if (key === 'rival') return nameOf(rival);
    const value = values[Number(key.at(-1))] ?? 0;
    if (key.startsWith('u')) return `${time(value)} ${unit}${time(value) === '1' ? '' : 's'}`;
    return key.startsWith('t') ? time(value) : formatNumber(value);
  });
  return tie ? `${sentence} ${who} ties with ${nameOf(tie.pid)}, but ${TIE_RULES[tie.rule]}.` : sentence;
}
