// pennos-sched's flags for setting, solving and marking exercises.
import { type Command, Option } from 'commander';
import { print } from '../host/console/print.js';
import { AnswerError } from '../workloads/practice/answer.js';
import type { Marking } from '../workloads/practice/check.js';
import { JOBS_IN_AN_EXERCISE } from '../workloads/practice/exercise.js';
import { exitWith, wholeFrom } from './command.js';

export interface PracticeOptions {
  readonly random?: number;
  readonly jobs?: number;
  readonly explain?: boolean;
  readonly check?: string;
}

export function addPracticeOptions(command: Command): Command {
  const { least, usual, most } = JOBS_IN_AN_EXERCISE;
  return command
    .optionsGroup('Practice:')
    .addOption(
      new Option('--random <SEED>', 'print an exercise for the policy, or use it as the table')
        .argParser(wholeFrom(0, 2 ** 32 - 1))
        .conflicts('columns'),
    )
    .option('--jobs <N>', `how many jobs it has (default: ${usual})`, wholeFrom(least, most))
    .addOption(new Option('--explain', 'print the worked solution').conflicts(['json', 'csv']))
    .addOption(
      new Option('--check <SCHEDULE>', 'mark "A 0-4, B 4-7" or AAAABBB; exit 1 if wrong').conflicts([
        'json',
        'csv',
        'svg',
        'explain',
      ]),
    );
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
