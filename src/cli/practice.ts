// Defines pennos-sched's flags for setting, solving and marking exercises, and reads the answer to be marked.
import { existsSync, readFileSync } from 'node:fs';
import { type Command, Option } from 'commander';
import { printable } from '../abi/text.js';
import { print } from '../host/console/print.js';
import { causeOf } from '../host/host-error.js';
import { isUsersFile, readTextFile } from '../host/input/input-files.js';
import { decodeSavedText } from '../user/lib/saved-text.js';
import { type Answer, readAnswer } from '../workloads/marking/answer.js';
import { AnswerError } from '../workloads/marking/answer-error.js';
import type { AnswerSource, Marking } from '../workloads/marking/check.js';
import { JOBS_IN_AN_EXERCISE } from '../workloads/practice/exercise.js';
import type { Run } from '../workloads/run.js';
import { exitWith, warn } from './command.js';
import { wholeNumberParser } from './shared-options.js';

export interface PracticeOptions {
  readonly random?: number;
  readonly jobs?: number;
  readonly explain?: boolean;
  readonly check?: AnswerSource;
}

export function addPracticeOptions(command: Command): Command {
  const { least, usual, most } = JOBS_IN_AN_EXERCISE;
  return command
    .optionsGroup('Practice:')
    .addOption(
      new Option('--random <SEED>', 'print an exercise for the policy, or use it as the table')
        .argParser(wholeNumberParser(0, 2 ** 32 - 1))
        .conflicts('columns'),
    )
    .option('--jobs <N>', `how many jobs it has (default: ${usual})`, wholeNumberParser(least, most))
    .addOption(new Option('--explain', 'print the worked solution').conflicts(['json', 'csv']))
    .addOption(
      new Option('--check <SCHEDULE>', 'mark "A 0-4, B 4-7", a chart or a file; exit 1 if wrong')
        .argParser(
          (text): AnswerSource =>
            (run) =>
              typedOrSaved(text, run, command.name()),
        )
        .conflicts(['json', 'csv', 'svg', 'explain']),
    );
}

/** Reads the argument of --check as a schedule if possible, and otherwise as the name of a file that holds one. */
function typedOrSaved(text: string, run: Run, commandName: string): Answer {
  if (text === '-') return savedAnswer('standard input', () => readFileSync(0), run, commandName);
  try {
    const answer = readAnswer(text, run);
    if (isUsersFile(text)) warn(commandName, `${text} is marked as it stands; to mark the file, give its full path`);
    return answer;
  } catch (error) {
    const isPath = existsSync(text) || /\.(txt|text|md|csv|tsv)$/i.test(text);
    if (!(error instanceof AnswerError && isPath)) throw error;
    return savedAnswer(text, () => readTextFile(text), run, commandName);
  }
}

function savedAnswer(name: string, read: () => Uint8Array, run: Run, commandName: string): Answer {
  try {
    const saved = decodeSavedText(read());
    if (!saved) throw new AnswerError('not a text file; save the schedule as plain text');
    if (saved.warning) warn(commandName, `${name}: warning: ${saved.warning}`);
    return readAnswer(saved.text, run);
  } catch (error) {
    throw new AnswerError(`${printable(name)}: ${causeOf(error)}`);
  }
}

export function printMarking(command: Command, markIt: () => Marking): void {
  try {
    const { isRight, lines } = markIt();
    print(lines.map((line) => `${line}\n`));
    if (!isRight) exitWith(1);
  } catch (error) {
    if (error instanceof AnswerError) command.error(`error: --check: ${error.message}`);
    throw error;
  }
}
