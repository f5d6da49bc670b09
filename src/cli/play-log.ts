// Opens and checks the log given to `--play`, and picks the run that the dashboard shows.
import { basename } from 'node:path';
import { plural } from '../abi/text.js';
import type { ReportProgress } from '../host/console/progress.js';
import { openLog } from '../host/input/log-lines.js';
import { checkRuns, type RunReport } from '../logs/check.js';
import { unreadCount } from '../logs/report.js';
import type { Scenario } from '../tui/dashboard/scenario.js';
import { LogSource } from '../tui/playback/log-source.js';

/** If no run is `wanted`, the first run with a finding is shown. */
export function logScenario(path: string, wanted: number | undefined, report?: ReportProgress): Scenario {
  let label = 'Reading the log';
  const { entries, dialect, unread } = openLog(path, (done) => report?.(label, done));
  label = 'Checking the log';
  if (wanted !== undefined && wanted > dialect.runs.length)
    throw new Error(`${path}: there is no run ${wanted}; the log has ${plural(dialect.runs.length, 'run')}`);
  let chosen: { run: RunReport; number: number } | undefined;
  let number = 0;
  for (const run of checkRuns(entries(), dialect)) {
    number++;
    const isWanted = wanted === undefined ? run.findings.length > 0 : number === wanted;
    if (isWanted || !chosen) chosen = { run, number };
    if (isWanted) break;
  }
  if (!chosen) throw new Error(`${path}: the log has changed while it was read`);
  const { run } = chosen;
  const whichRun =
    dialect.runs.length > 1 ? `Run ${chosen.number} of ${dialect.runs.length}; --run N picks another. ` : '';
  const warning = unread.areTooMany(dialect.entries) ? `${unreadCount(dialect, unread)}. ` : '';
  const findings =
    run.findings.length > 0 ? `${plural(run.findings.length, 'finding')}; f jumps to the next.` : 'No findings.';
  return {
    session: new LogSource(entries, dialect.runs[chosen.number - 1] ?? dialect, run),
    diskLabel: basename(path),
    paused: true,
    layout: 'cpu',
    notice: warning + whichRun + findings,
  };
}
