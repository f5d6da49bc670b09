// Reads the answer that pennos-sched's --check is given, and prints its marking.
import { existsSync, readFileSync } from 'node:fs';
import type { Command } from 'commander';
import type { Watchdog } from '../abi/ports.js';
import { printable } from '../abi/text.js';
import { print } from '../host/console/print.js';
import { causeOf } from '../host/host-error.js';
import { isUsersFile, readTextFile } from '../host/input/input-files.js';
import { decodeSavedText } from '../user/lib/saved-text.js';
import type { PolicyChoice } from '../workloads/choose-policies.js';
import { type Answer, readAnswer } from '../workloads/marking/answer.js';
import { AnswerError } from '../workloads/marking/answer-error.js';
import { mark } from '../workloads/marking/check.js';
import type { Run } from '../workloads/run.js';
import type { Table } from '../workloads/tables/table.js';
import type { RunOptions } from '../workloads/workload.js';
import { exitWith, warn } from './command.js';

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

export function printMarking(
  command: Command,
  answer: string,
  table: Table,
  options: PolicyChoice & RunOptions,
  watchdog: Watchdog,
): void {
  try {
    const { isRight, lines } = mark((run) => typedOrSaved(answer, run, command.name()), table, options, watchdog);
    print(lines.map((line) => `${line}\n`));
    if (!isRight) exitWith(1);
  } catch (error) {
    if (error instanceof AnswerError) command.error(`error: --check: ${error.message}`);
    throw error;
  }
}
