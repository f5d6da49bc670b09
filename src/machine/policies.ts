// The dashboard lists and checks policies without knowing how they work.
export { listPolicies, parseSpec } from '../sched/settings/spec.js';
