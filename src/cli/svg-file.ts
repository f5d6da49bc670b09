// Saves the chart that pennos-sched's --svg asks for, without overwriting anything but an earlier chart.
import { prefixErrors } from '../host/host-error.js';
import { checkOutput, saveOutput } from '../host/output/guard.js';
import { CHART } from '../host/output/output-kinds.js';
import { svgChart } from '../workloads/report/svg.js';
import type { Run } from '../workloads/run.js';

/** Checks the path at once, so that a refusal does not come after a long run. Returns the function that saves. */
export function chartSaver(path: string, workload: string | undefined): (runs: readonly Run[]) => void {
  prefixErrors(path, () => checkOutput(path, CHART, { 'the workload': workload }));
  return (runs) => prefixErrors(path, () => saveOutput(path, CHART, svgChart(runs)));
}
