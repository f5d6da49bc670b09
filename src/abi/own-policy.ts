// Defines the small public interface for a policy that a user loads from a file. For built-in ones see sched/policy.ts.

/** A job that is ready to run. Its times are in the unit of the workload's table, or else in ticks. */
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
  /** Picks the job for one tick. `ready` is never empty, and is oldest first. `last` ran last, if still ready. */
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
