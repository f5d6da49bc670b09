// Turns a request, with the lesson or table that it names, into a scenario. Flags, links and dropped files all end here.
import { messageOf } from '../abi/system-error.js';
import { type Lesson, NO_HOST_FILES } from '../lessons/lesson.js';
import { noHostFiles } from '../machine/no-host-files.js';
import { setupOf, specOf } from '../machine/requested-settings.js';
import { Session } from '../machine/session.js';
import type { Setup } from '../sched/settings/setup.js';
import { DEFAULT_POLICY } from '../sched/settings/spec.js';
import type { Scenario } from '../tui/dashboard/scenario.js';
import { adviceFor, type PolicyChoice } from '../workloads/choose-policies.js';
import type { NamedTable } from '../workloads/named-table.js';
import { contendersOf, overruled, type Problem } from '../workloads/problem.js';
import { shortenedNote } from '../workloads/report/verdict.js';
import { ColumnsError } from '../workloads/tables/columns-error.js';
import { assumptionsUnder } from '../workloads/tables/table.js';
import { isShortened, whyUnsuitable } from '../workloads/workload.js';
import type { UnclearTable } from './editor-options.js';
import { checkProblem } from './problem-sessions.js';
import { checkedUsage, type Request, UsageError } from './request.js';
import type { Modules, Surroundings } from './surroundings.js';

/** The lesson or table that a request names, once it has been read. */
export interface Content {
  readonly lesson?: { readonly lesson: Lesson; readonly warnings: readonly string[] };
  readonly table?: NamedTable | Omit<UnclearTable, 'settings'>;
}

export interface Planned {
  readonly scenario: Scenario & { readonly session: Session };
  readonly unclearTable?: UnclearTable;
  /** What was assumed, changed or left out. */
  readonly notices: readonly string[];
}

export type Plan = (surroundings: Surroundings, diskLabel: string) => Planned;

/** Finds every mistake, and returns a function that makes the machines. So no disk is opened for a faulty request. */
export function planScenario(request: Request, content: Content, modules: Modules = {}): Plan {
  const lesson = content.lesson?.lesson;
  const table = content.table && 'jobs' in content.table ? content.table : undefined;
  const unclear = content.table && 'error' in content.table ? content.table : undefined;
  const setup = checkedUsage(() => setupOf(request, content.table !== undefined));
  if (lesson && Object.keys(setup).length > 0)
    throw new UsageError('a lesson names its own CPUs, costs and locks; leave out those flags');
  const policy = lesson?.policy ?? request.policy ?? table?.suggested?.policy ?? DEFAULT_POLICY;
  const spec = checkedUsage(() => specOf(policy, modules.policies, !content.table));
  const chosen = table && chooseProblem(table, { text: policy, spec }, setup, request, modules);
  const makeSessions = chosen && withName(table.name, () => checkProblem(chosen.problem, modules));
  // The settings beside an unclear table go to the editor, since they may count in the table's units.
  const settings = unclear ? { policy: DEFAULT_POLICY } : { policy: spec.text, setup: lesson?.setup ?? setup };
  const { layout, versus: rivals = [], until } = request;

  return (given, diskLabel) => {
    const surroundings = lesson ? { ...given, startTime: lesson.startTime, host: noHostFiles(NO_HOST_FILES) } : given;
    const sessions = makeSessions?.(surroundings) ?? { session: new Session({ ...surroundings, ...settings }) };
    const { workload } = sessions.session.options;
    return {
      scenario: {
        ...sessions,
        lesson: lesson && { ...lesson, layout: layout ?? lesson.layout },
        paused: request.paused === true || workload !== undefined,
        diskLabel,
        layout,
      },
      unclearTable: unclear && { ...unclear, settings: { policy, setup, rivals, until } },
      notices: [
        ...(content.lesson?.warnings ?? []),
        ...(table?.warnings ?? []),
        ...(workload?.until && chosen?.problem.until === undefined && isShortened(workload)
          ? [shortenedNote(workload.until / workload.conventions.ticksAUnit)]
          : []),
        ...(chosen?.notices ?? []),
      ],
    };
  };
}

/** Joins notices into one, as sentences. */
export const asOneNotice = (notices: readonly string[]): string | undefined =>
  notices.map((text) => text.replace(/[^.?]$/, '$&.')).join(' ') || undefined;

/** Takes each setting from the request or, failing that, from the table. The notices say what was assumed or changed. */
function chooseProblem(
  table: NamedTable,
  wanted: PolicyChoice,
  setup: Partial<Setup>,
  request: Request,
  { policies }: Modules,
): { problem: Problem; notices: string[] } {
  const suggested: Partial<Problem> = table.suggested ?? {};
  const objection = whyUnsuitable(table, wanted.spec);
  if (objection && request.policy) throw new Error(`${request.workload}: ${objection}; ${adviceFor(wanted.spec)}`);
  const dropsRivals = request.log !== undefined && (suggested.rivals ?? []).length > 0;
  const problem = {
    table,
    policy: objection ? 'priority' : wanted.text,
    rivals: request.versus ?? (dropsRivals ? [] : (suggested.rivals ?? [])),
    setup: overruled(suggested.setup ?? {}, setup),
    until: request.until ?? suggested.until,
  };
  const specs = checkedUsage(() => contendersOf(problem, policies)).map(({ spec }) => spec);
  const rivalsObjection = specs
    .slice(1)
    .map((spec) => whyUnsuitable(table, spec))
    .find(Boolean);
  if (rivalsObjection) throw new Error(`${request.workload}: ${rivalsObjection}; try --versus priority`);
  const notices = [
    ...(objection ? [`Running under priority, because ${objection.replace(/^line \d+: /, '')}.`] : []),
    ...(dropsRivals ? ["The table's rivals are left out, because a log is of one run."] : []),
    ...assumptionsUnder(table, specs).map(({ text }) => text),
  ];
  return { problem, notices };
}

/** Runs the action. If it throws, the name is put in front of each line of the message. */
function withName<Result>(name: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    throw new Error(
      messageOf(error).replace(/^/gm, () => `${name}: `),
      { cause: error },
    );
  }
}

/** Waits for a table. One whose columns are not understood is kept, so that the editor can ask about them. */
export async function tableOrUnclear(name: string, reading: Promise<NamedTable>): Promise<Content['table']> {
  try {
    return await reading;
  } catch (error) {
    const cause = error instanceof Error && error.cause instanceof ColumnsError ? error.cause : error;
    if (cause instanceof ColumnsError) return { name, error: cause };
    throw error;
  }
}
