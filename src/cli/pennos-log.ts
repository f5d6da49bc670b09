// The `pennos-log` command checks the scheduler log of any implementation of PennOS.
import type { Command } from 'commander';
import { safeJson } from '../abi/json.js';
import { messageOf } from '../abi/system-error.js';
import { printable } from '../abi/text.js';
import { print } from '../host/console/print.js';
import { openLog } from '../host/input/log-files.js';
import { checkRuns, type RunReport } from '../logs/check.js';
import type { OpenLog } from '../logs/reading/open-log.js';
import { runLines, summaryLines } from '../logs/report.js';
import { defineCommand, exitWith, runCommand } from './command.js';
import { fileName } from './shared-options.js';

function pennosLog(path: string, { json }: { readonly json?: boolean }, command: Command): void {
  const { entries, dialect, unread } = open(path, command);
  const summary = summaryLines(dialect, unread);
  const tooMany = unread.areTooMany(dialect.entries);
  // The exit code is 2 if too many lines were unreadable, unless a finding below changes it to 1.
  if (tooMany) exitWith(2);
  const runs = function* (): Generator<[RunReport, number]> {
    let number = 0;
    for (const run of checkRuns(entries(), dialect)) {
      if (run.findings.length > 0) exitWith(1);
      yield [run, ++number];
    }
  };
  const asJson = function* (): Generator<string> {
    yield `{"understood":${safeJson(summary)},"unread":${safeJson({ lines: unread.count, tooMany })},"runs":[`;
    for (const [run, number] of runs()) yield `${number > 1 ? ',' : ''}${safeJson(run)}`;
    yield ']}\n';
  };
  const asText = function* (): Generator<string> {
    yield `${summary.join('\n')}\n`;
    for (const [run, number] of runs()) yield `${runLines(run, number).join('\n')}\n`;
  };
  print(json ? asJson() : asText());
}

/** Exits with 2 if the log cannot be opened, because 1 means that the check found something. */
function open(path: string, command: Command): OpenLog {
  try {
    return openLog(path);
  } catch (error) {
    return command.error(`error: ${printable(messageOf(error))}`);
  }
}

await runCommand(
  defineCommand(
    'pennos-log',
    'Checks the scheduler log of your own PennOS. Exits 0 if it finds nothing, 1 if it does, and 2 if it cannot read enough of the log.',
    ['pennos-log log/log.txt', 'pennos-tui --play log/log.txt    watch it; f jumps to the next finding'],
  )
    .argument('<LOG>', 'a log in any dialect', fileName)
    .option('--json', 'print JSON')
    .action(pennosLog),
);
