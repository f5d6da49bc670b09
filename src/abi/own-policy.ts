// The public face of a policy of one's own. It is kept small, and apart from what the built-in policies use.

/** Times are in the table's unit, or else in ticks. */
export interface ReadyJob {
  readonly pid: number;
  readonly name: string;
  readonly arrival: number;
  readonly priority: number;
  /** Infinity if its length was not declared. */
  readonly remaining: number;
  readonly ran: number;
  readonly waited: number;
}

export interface OwnPolicy {
  readonly summary?: string;
  /** `ready` is in the order of becoming ready, and never empty. `last` is among it, if it is still ready. */
  pick(
    ready: readonly ReadyJob[],
    moment: { readonly now: number; readonly last: ReadyJob | undefined },
  ): ReadyJob | { readonly job: ReadyJob; readonly reason?: string };
}

const MARK = Symbol.for('pennos.policy');

export function definePolicy(policy: OwnPolicy): OwnPolicy {
  if (typeof policy?.pick !== 'function')
    throw new TypeError('definePolicy needs an object with a function pick(ready)');
  return Object.assign(policy, { [MARK]: true });
}

export const isOwnPolicy = (value: unknown): value is OwnPolicy => MARK in Object(value);
