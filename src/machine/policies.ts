// Lets the dashboard list and check policies without importing the scheduler.
export { listPolicies, parseSpec } from '../sched/settings/spec.js';
