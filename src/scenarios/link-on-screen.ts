// Finds the link that opens what is on screen again, with the same figures, or the reason why there is none.
import { messageOf } from '../abi/system-error.js';
import type { Dashboard } from '../tui/dashboard/dashboard.js';
import type { DashboardStack } from '../tui/dashboard/dashboard-stack.js';
import type { Editor } from '../tui/editor/editor.js';
import { problemOnScreen } from '../tui/editor/problem-on-screen.js';
import { isFault, reworded } from '../workloads/editing/fault.js';
import { readProblem } from '../workloads/editing/read-problem.js';
import { finish } from '../workloads/simulate.js';
import { fragmentOf, type Parameter } from './links/fragment.js';
import { problemParameters, scenarioParameters } from './links/write-parameters.js';
import { checkProblem } from './problem-sessions.js';

type LinkOrReason = { fragment: string } | { whyNot: string };

/** Every browser takes an address of this length. */
const LONGEST_LINK = 32_000;
/** No job takes fewer characters in a link than `A,1%0A` does. */
const MOST_JOBS = LONGEST_LINK / 6;
const TOO_LONG = 'this is too long for a link; send it as a file';

/** The last answer for each editor or dashboard, with the values that it was made from. */
const lastAnswers = new WeakMap<Editor | Dashboard, { keys: readonly unknown[]; answer: LinkOrReason }>();

export function linkOnScreen({
  dashboard,
  openEditor,
}: Pick<DashboardStack, 'dashboard' | 'openEditor'>): LinkOrReason {
  return openEditor ? linkOfEditor(openEditor) : linkOfDashboard(dashboard);
}

function linkOfEditor(editor: Editor): LinkOrReason {
  const { draft, name, answers } = editor;
  // While the answers are being worked out, their fault is that of an earlier draft.
  const fault = answers.progress === undefined ? answers.fault : undefined;
  return remembered(editor, [draft, name, fault], () => {
    if (draft.rows.length > MOST_JOBS) throw new Error(TOO_LONG);
    const problem = fault ?? finish(readProblem(draft));
    if (isFault(problem)) throw new Error(`the table has a fault: ${problem.cause}`);
    // The editor runs each rival by itself, but a link opens them as a race, on one clock.
    checkProblem(problem);
    return problemParameters({ ...problem, table: { ...problem.table, name } });
  });
}

function linkOfDashboard(dashboard: Dashboard): LinkOrReason {
  const { options, session, playback } = dashboard;
  const isProblem = options.problem !== undefined && !playback.race;
  if (options.isPagesOwn && !(isProblem && session.inputs.length > 0)) return { fragment: '' };
  if (isProblem && isDisturbed(dashboard))
    return asReason(
      'this run was changed after time 0, and a link starts there; step back, or share it from the editor',
    );
  const problem = (isProblem && problemOnScreen(session, playback.view)) || options.problem;
  return remembered(dashboard, [problem?.policy, JSON.stringify(problem?.setup)], () => {
    if (options.imageName !== undefined && !problem) throw new Error('a link cannot hold a disk image; send the file');
    if (problem && problem.table.jobs.length > MOST_JOBS) throw new Error(TOO_LONG);
    // A running machine takes any policy, even one that a link or a flag would refuse for this table.
    if (problem && isProblem) checkProblem(problem);
    return scenarioParameters({ ...options, problem });
  });
}

/** Whether something that no link holds has changed the figures, up to the tick on screen. */
function isDisturbed({ session, playback }: Dashboard): boolean {
  const { workload, ticksOfOthers } = playback.view.processes;
  const { pastTick = Infinity } = playback;
  const isSettingAtStart = (kind: string, tick: number): boolean =>
    (kind === 'policy' || kind === 'setup') && tick <= (workload?.start ?? Infinity);
  return (
    ticksOfOthers > 0 ||
    session.inputs.some(
      ({ tick, input: { kind } }) => tick <= pastTick && kind !== 'text' && !isSettingAtStart(kind, tick),
    )
  );
}

function remembered(owner: Editor | Dashboard, keys: readonly unknown[], parameters: () => Parameter[]): LinkOrReason {
  const last = lastAnswers.get(owner);
  if (last && keys.every((key, at) => key === last.keys[at])) return last.answer;
  const answer = linkOf(parameters);
  lastAnswers.set(owner, { keys, answer });
  return answer;
}

function linkOf(parameters: () => Parameter[]): LinkOrReason {
  try {
    const fragment = fragmentOf(parameters());
    return fragment.length > LONGEST_LINK ? asReason(TOO_LONG) : { fragment };
  } catch (error) {
    return asReason(reworded(messageOf(error)));
  }
}

const asReason = (cause: string): LinkOrReason => ({ whyNot: `There is no link: ${cause}.` });
