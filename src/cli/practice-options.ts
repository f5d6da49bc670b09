// Defines pennos-sched's flags for setting, solving and marking exercises.
import { type Command, Option } from 'commander';
import { wholeNumberParser } from './shared-options.js';

export const JOBS_IN_AN_EXERCISE = { least: 2, usual: 4, most: 12 };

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
        .argParser(wholeNumberParser(0, 2 ** 32 - 1))
        .conflicts(['columns', 'versus']),
    )
    .option('--jobs <N>', `how many jobs it has (default: ${usual})`, wholeNumberParser(least, most))
    .addOption(new Option('--explain', 'print the worked solution').conflicts(['json', 'csv', 'versus']))
    .addOption(
      new Option('--check <SCHEDULE>', 'mark "A 0-4, B 4-7", a chart or a file; exit 1 if wrong').conflicts([
        'json',
        'csv',
        'svg',
        'explain',
        'versus',
      ]),
    );
}
