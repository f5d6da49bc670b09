// Holds what the five commands share: --help, --version, common flags and the reporting of errors. Wrong usage exits
// with 2 and any other failure with 1, after a short message and never a stack trace.
import { readFileSync } from 'node:fs';
import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import { messageOf } from '../abi/system-error.js';
import { printable } from '../abi/text.js';
import { exit, exitWhenWritten, onOutputClosed } from '../host/exit.js';
import { causeOf } from '../host/host-error.js';
import { reportIfFromModule } from '../host/modules/uncaught-errors.js';
import { flagAsFileMessage, looksLikeAFlag } from '../host/output/output-kinds.js';
import { packagePath } from '../host/package-files.js';
import type { PolicyType } from '../sched/policy.js';
import { DEFAULT_CONVENTIONS } from '../sched/settings/conventions.js';
import { listPolicies, parseSpec, type Spec, valuesInTicks } from '../sched/settings/spec.js';
import { parseColumns } from '../workloads/tables/headings.js';
import { DEADLINE_KINDS } from '../workloads/tables/table.js';
import { refuseFlagsKeptByNpm, rejoinSpecs } from './powershell.js';

const USAGE_ERROR = 2;
const MAX_TICK_MS = 60_000;

export function defineCommand(name: string, description: string, examples: readonly string[]): Command {
  const { version } = JSON.parse(readFileSync(packagePath('package.json'), 'utf8')) as { version: string };
  return new Command(name)
    .description(description)
    .version(version)
    .addHelpText('after', `\nExamples:\n${examples.map((example) => `  ${example}`).join('\n')}`)
    .showHelpAfterError(`Try '${name} --help'.`)
    .configureOutput({ outputError: (text, write) => write(printableMessage(text).replace(/^error:/, `${name}:`)) })
    .exitOverride();
}

/** Replaces control characters in the arguments that Commander quotes, but keeps the message's own line ends. */
function printableMessage(message: string): string {
  const quotable = process.argv.flatMap((argument) => [argument, argument.slice(argument.indexOf('=') + 1)]);
  let text = message.replace(/\n$/, '');
  for (const argument of quotable) text = text.replaceAll(`'${argument}'`, printable);
  return `${text.replace(/[^\n]+/g, printable)}\n`;
}

let exitCode = 0;

/** Sets the exit code, for a command that has printed its own error. */
export function exitWith(code: number): void {
  exitCode = code;
}

/** Parses the arguments and runs the command's action. */
export async function runCommand(command: Command): Promise<void> {
  const fail = (error: unknown): void => {
    for (const line of messageOf(error).split('\n')) warn(command.name(), line);
    exitCode = 1;
  };
  process.on('uncaughtException', (error) => {
    if (reportIfFromModule(error)) return;
    // The listeners for 'exit' restore the terminal, and the message must come after that.
    process.on('exit', () => fail(error));
    exit(1);
  });
  for (const stream of [process.stdout, process.stderr]) {
    stream.on('error', (error: NodeJS.ErrnoException) => {
      if (error.code === 'EPIPE') onOutputClosed();
      throw new Error(`cannot write the output: ${causeOf(error)}`);
    });
  }
  try {
    refuseFlagsKeptByNpm(command, process.env);
    await command.parseAsync(rejoinSpecs(process.argv));
  } catch (error) {
    if (error instanceof CommanderError) exitCode = error.exitCode === 0 ? 0 : USAGE_ERROR;
    else fail(error);
  }
  await exitWhenWritten(exitCode);
}

/** Parses an argument that names a file. */
export function fileName(text: string): string {
  if (looksLikeAFlag(text)) throw new InvalidArgumentError(`\n${flagAsFileMessage(text)}`);
  return text;
}

export function warn(commandName: string, message: string): void {
  process.stderr.write(`${commandName}: ${printable(message)}\n`);
}

/** Parses a policy and its settings, or exits for wrong usage. Call it after --load, which may add the policy. */
export function checkedSpec(
  command: Command,
  text: string,
  policies: readonly PolicyType[],
  needsWholeTicks = false,
): Spec {
  try {
    const spec = parseSpec(text, policies);
    if (needsWholeTicks) valuesInTicks(spec, DEFAULT_CONVENTIONS);
    return spec;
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
    if (/^\d+(\.\d+)?$/.test(text) && Number(text) <= MAX_TICK_MS) return Number(text);
    throw new InvalidArgumentError(`Expected a number from 0 to ${MAX_TICK_MS}.`);
  });
