// Defines and runs a command, with its --help, --version and reporting of errors. Wrong usage exits with 2 and any
// other failure with 1, after a short message and never a stack trace.
import { readFileSync } from 'node:fs';
import { Command, CommanderError } from 'commander';
import { messageOf } from '../abi/system-error.js';
import { printable } from '../abi/text.js';
import { exit, exitWhenWritten, onOutputClosed } from '../host/exit.js';
import { causeOf } from '../host/host-error.js';
import { reportIfFromModule } from '../host/modules/uncaught-errors.js';
import { packagePath } from '../host/package-files.js';
import { refuseFlagsKeptByNpm, rejoinSpecs } from './powershell.js';

const USAGE_ERROR = 2;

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

export function warn(commandName: string, message: string): void {
  process.stderr.write(`${commandName}: ${printable(message)}\n`);
}
