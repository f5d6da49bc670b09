// Shows what a link or a file has opened, and finds its figures.
import { editorOptions } from '../../src/scenarios/editor-options.js';
import { linkOnScreen } from '../../src/scenarios/link-on-screen.js';
import type { Opened } from '../../src/scenarios/opened.js';
import { contendersOf, type Problem } from '../../src/workloads/problem.js';
import { runTable } from '../../src/workloads/run.js';
import { TestDashboard } from '../support/dashboard.js';

export const show = ({ scenario, unclearTable }: Opened) =>
  new TestDashboard(
    {},
    { ...scenario, paused: true, editor: editorOptions({ exists: () => false, save() {} }, {}, unclearTable) },
  );

export const linkOf = (app: TestDashboard): { fragment?: string; whyNot?: string } =>
  linkOnScreen({ dashboard: app.dashboard, openEditor: app.editor });

export const runsOf = (problem: Problem) =>
  contendersOf(problem).map((each) => runTable(problem.table, { ...each, until: problem.until }));
