// Checks a student's log, and picks the run that the dashboard plays.
import { plural } from '../abi/text.js';
import { checkRuns, type RunReport } from '../logs/check.js';
import type { OpenLog } from '../logs/reading/open-log.js';
import { unreadCount } from '../logs/report.js';
import type { Scenario } from '../tui/dashboard/scenario.js';
import { LogSource } from '../tui/playback/log-source.js';

/** If no run is `wanted`, the first run with a finding is shown. */
export function logScenario(
  name: string,
  { entries, dialect, unread }: OpenLog,
  wanted?: number,
  howToPick = '',
): Scenario {
  if (wanted !== undefined && wanted > dialect.runs.length)
    throw new Error(`there is no run ${wanted}; the log has ${plural(dialect.runs.length, 'run')}`);
  let chosen: { run: RunReport; number: number } | undefined;
  let number = 0;
  for (const run of checkRuns(entries(), dialect)) {
    number++;
    const isWanted = wanted === undefined ? run.findings.length > 0 : number === wanted;
    if (isWanted || !chosen) chosen = { run, number };
    if (isWanted) break;
  }
  if (!chosen) throw new Error('the log has changed while it was read');
  const { run } = chosen;
  const whichRun =
    dialect.runs.length > 1 ? `Run ${chosen.number} of ${dialect.runs.length}${howToPick && `; ${howToPick}`}. ` : '';
  const warning = unread.areTooMany(dialect.entries) ? `${unreadCount(dialect, unread)}. ` : '';
  const findings =
    run.findings.length > 0 ? `${plural(run.findings.length, 'finding')}; f jumps to the next.` : 'No findings.';
  return {
    session: new LogSource(entries, dialect.runs[chosen.number - 1] ?? dialect, run),
    diskLabel: name,
    paused: true,
    layout: 'cpu',
    notice: warning + whichRun + findings,
  };
}
