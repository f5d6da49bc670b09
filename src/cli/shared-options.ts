// Defines the flags that several commands share, and the parsers of their values.
import { type Command, InvalidArgumentError, Option } from 'commander';
import { messageOf } from '../abi/system-error.js';
import { flagAsFileMessage, looksLikeAFlag } from '../host/output/output-kinds.js';
import { isTickMs, specOf, TICK_MS_RANGE } from '../machine/requested-settings.js';
import type { PolicyType } from '../sched/policy.js';
import { listPolicies, type Spec } from '../sched/settings/spec.js';
import { parseColumns } from '../workloads/tables/headings.js';
import { DEADLINE_KINDS } from '../workloads/tables/table.js';

/** Parses an argument that names a file. */
export function fileName(text: string): string {
  if (looksLikeAFlag(text)) throw new InvalidArgumentError(`\n${flagAsFileMessage(text)}`);
  return text;
}

/** Parses a policy and its settings, or exits for wrong usage. Call it after --load, which may add the policy. */
export function checkedSpec(
  command: Command,
  text: string,
  policies: readonly PolicyType[],
  needsWholeTicks = false,
): Spec {
  try {
    return specOf(text, policies, needsWholeTicks);
  } catch (error) {
    return command.error(`error: ${messageOf(error)}`);
  }
}

export const columnsOption = (): Option =>
  new Option('--columns <LIST>', 'what the columns are, such as name,_,burst').argParser(parseWith(parseColumns));

export const deadlinesOption = (): Option =>
  new Option('--deadlines <KIND>', 'counted from the release, or from 0').choices(DEADLINE_KINDS);

/** Wraps a parser so that its errors are reported as wrong usage. */
export function parseWith<Value>(parse: (text: string) => Value): (text: string) => Value {
  return (text) => {
    try {
      return parse(text);
    } catch (error) {
      throw new InvalidArgumentError(`\n${messageOf(error)}`);
    }
  };
}

export const wholeNumberParser =
  (least: number, most: number) =>
  (text: string): number => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Expected a whole number from ${least} to ${most}.`);
  };

export const repeatable = (text: string, earlier: string[] = []): string[] => [...earlier, text];

export const policyNames = (): string =>
  listPolicies()
    .map(({ name }) => name)
    .join(', ');

export const policyOption = (): Option =>
  new Option('--policy <SPEC>', `the scheduler, such as rr:quantum=2 (${policyNames()})`);

export const loadOption = (): Option =>
  new Option('--load <MODULE>', "add a module's programs and policies").argParser(
    (path: string, earlier: string[] = []) => [...earlier, fileName(path)],
  );

export const tickOption = (): Option =>
  new Option('--tick-ms <N>', 'milliseconds a tick; 0 is as fast as they come').default(100).argParser((text) => {
    if (isTickMs(text)) return Number(text);
    throw new InvalidArgumentError(`Expected ${TICK_MS_RANGE}.`);
  });
