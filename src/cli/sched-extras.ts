// Gathers the parts of pennos-sched that a plain report does not need, so that they are loaded only when asked for.
// They are loaded together because each separate `import()` makes the bundler cut the shared code into more files,
// and every file adds to the start-up of all the commands.
export { loadModules } from '../host/modules/load-modules.js';
export { timeLimit } from '../host/modules/time-limit.js';
export { OverrunWatchdog } from '../machine/watchdog.js';
export { planRuns } from '../workloads/plan-runs.js';
export { exercise } from '../workloads/practice/exercise.js';
export { workedSolution } from '../workloads/practice/explain.js';
export { plotLines } from '../workloads/report/plots.js';
export { printMarking } from './practice.js';
export { policiesInRange, setupsInRange } from './range-options.js';
export { chartSaver } from './svg-file.js';
