// Writes the sentence under the panes, which says why the last tick went as it did and what else happened.
import { joinWithAnd } from '../../abi/text.js';
import { isBetweenJobs } from '../../events/process-events.js';
import { formatReason, type Reason } from '../../events/reason.js';
import type { CpuEvent } from '../../events/scheduler-events.js';
import type { ProcessLabel } from '../history/process-label.js';
import type { View } from '../history/view.js';
import type { LogEntry } from '../panes/log/log-view.js';
import { describeEvent, formatDuration } from './describe.js';
import { chainSentences, describeLockProblem } from './waits-for.js';

const MOST_CANDIDATES = 6;

interface Explanation {
  readonly why: string;
  /** Further sentences, the most important first, so that those which do not fit can be left out. */
  readonly changes: readonly string[];
}

export function explainTick(view: View): Explanation {
  const { choices, before, after, since } = view.lastTick;
  if (view.log.isPlayingFile) return { why: logFindings(view), changes: [] };
  if (view.isBeforeChoice) return { why: question(view), changes: describeAll(view, 'Just now, ', since) };
  if (choices.length === 0) return { why: 'Nothing has run yet.', changes: describeAll(view, '', since) };
  const headlines = new Set([
    ...after.filter(isHeadline),
    ...before.filter((entry) => isHeadline(entry) && !isMiss(entry)),
  ]);
  const others = (entries: readonly LogEntry[]): LogEntry[] => entries.filter((entry) => !isHeadline(entry));
  const lead = [...describeAll(view, '', [...headlines]), describeLockProblem(view)].filter(Boolean).join(' ');
  // A process that has been stopped or killed since its tick no longer has the CPU, so its reason is out of date.
  const isOutOfDate = choices.some(({ who }) =>
    since.some((entry) => entry.who.pid === who.pid && takesCpuAway(entry)),
  );
  const { ofPolicy, ahead } = isOutOfDate ? { ofPolicy: [], ahead: [] } : reasons(view);
  // Where the policy had no say, what happened matters more than why the process ran.
  const otherEvents =
    ofPolicy.length === 0
      ? describeAll(view, '', [...others(before), ...others(after), ...since])
      : [
          ...describeAll(view, 'Then ', others(after)),
          ...describeAll(view, 'Since then, ', since),
          ...describeAll(view, 'Just before, ', others(before)),
        ];
  const [why = '', ...changes] = [
    ...(lead ? [lead] : []),
    ...ofPolicy,
    ...otherEvents,
    ...(lead ? [] : chainSentences(view, 2)),
    ...ahead,
  ];
  return { why, changes };
}

const takesCpuAway = ({ event }: LogEntry): boolean => event.type === 'stopped' || event.type === 'signaled';

const isMiss = ({ event }: LogEntry): boolean => event.type === 'missed';

/** A headline comes before the policy's reason. A semaphore's hand-over is one, since its count does not show it. */
const isHeadline = ({ event }: LogEntry): boolean =>
  event.type === 'missed' || event.type === 'stolen' || (event.type === 'unblocked' && event.semaphore !== undefined);

const logFindings = ({ log, tick }: View): string =>
  log.fileLines
    .flatMap((each) => (each.finding && each.tick === tick ? `Line ${each.line}: ${each.finding}` : []))
    .join(' ');

function question({ scheduler, processes }: View): string {
  const names = [...processes.alive.values()]
    .filter(({ pid }) => scheduler.queued.has(pid))
    .map(({ who }) => who.label);
  if (names.length > MOST_CANDIDATES) return 'Who runs next?';
  if (scheduler.policy.cpus > 1) return `Who runs next, and on which CPU? ${joinWithAnd(names)} are ready.`;
  return `Who runs next: ${names.slice(0, -1).join(', ')} or ${names.at(-1)}?`;
}

/** Returns the policy's reasons, and separately those of processes that ran from the express queue. */
function reasons(view: View): { ofPolicy: string[]; ahead: string[] } {
  const { choices } = view.lastTick;
  if (choices.length > 1 && choices.every(({ event }) => event.type === 'idle'))
    return { ofPolicy: ['Nothing is ready, so the CPUs idle.'], ahead: [] };
  const sentences = { ofPolicy: [] as string[], ahead: [] as string[] };
  for (const [cpu, { event, who }] of choicesToExplain(view)) {
    const { from } = view.timeline.useOf(cpu);
    const where = choices.length > 1 ? `CPU ${cpu}: ` : '';
    const move = from === undefined ? '' : ` ${who.label} has moved from CPU ${from}.`;
    const isAhead = event.type === 'scheduled' && event.reason.isAhead;
    sentences[isAhead ? 'ahead' : 'ofPolicy'].push(`${where}${reasonFor(view, event, who)}${move}`);
  }
  return sentences;
}

/** With several CPUs, only those that changed process are explained, or else the first that is busy. */
function choicesToExplain({ lastTick, timeline }: View): [cpu: number, choice: View['lastTick']['choices'][number]][] {
  const all = [...lastTick.choices.entries()];
  if (all.length === 1) return all;
  const busy = all.filter(([, { event }]) => event.type !== 'idle');
  const isNew = (cpu: number): boolean => {
    const [now, then] = [timeline.useOf(cpu), timeline.useOf(cpu, 1)];
    return now.pid !== then.pid || now.isSwitch !== then.isSwitch;
  };
  const hasMoved = (cpu: number): number => Number(timeline.useOf(cpu).from !== undefined);
  const changed = busy.filter(([cpu]) => isNew(cpu)).sort(([a], [b]) => hasMoved(b) - hasMoved(a));
  return changed.length > 0 ? changed : busy.slice(0, 1);
}

function reasonFor(view: View, event: CpuEvent, who: ProcessLabel): string {
  if (event.type === 'idle') return 'Nothing is ready, so the CPU idles.';
  if (event.type === 'scheduled') return describeReason(view, event.reason, who);
  const cause = event.isMigration
    ? `${who.label} last ran on another CPU, and its cache is cold`
    : `${event.cpu === undefined ? 'The CPU' : 'It'} is switching to ${who.label}`;
  return `${cause}, so no work gets done.`;
}

function describeReason(view: View, reason: Reason, who: ProcessLabel): string {
  // The reason needs the past tense if the process has since left its queue, or if other CPUs chose from it too.
  const { queued, policy } = view.scheduler;
  const isPast = !queued.has(who.pid) || (policy.cpus > 1 && !policy.perCpu);
  const template = isPast ? inThePast(reason.template) : reason.template;
  return formatReason(
    { ...reason, template },
    {
      who: who.label,
      unit: view.processes.workload ? 'time unit' : 'tick',
      nameOf: (pid) => view.processes.find(pid)?.who.label ?? '',
      time: (ticks) => formatDuration(view, ticks),
    },
  );
}

const inThePast = (template: string): string =>
  template.replace(/\{who\} is (?=at|first)(.*)/, (_, rest: string) => `{who} was ${rest.replace('gets', 'got')}`);

/** Processes that did the same thing share a sentence. */
function describeAll(view: View, opening: string, entries: readonly LogEntry[]): string[] {
  const namesByAction = new Map<string, string[]>();
  const lockTakers = new Set(entries.filter(({ event }) => event.type === 'locked').map(({ who }) => who.pid));
  const isObvious = ({ event, who }: LogEntry): boolean =>
    event.type === 'zombie' ||
    (event.type === 'reaped' && who.job !== undefined) ||
    (event.type === 'blocked' && isBetweenJobs(event.wait)) ||
    (event.type === 'unblocked' && lockTakers.has(who.pid));
  for (const entry of entries) {
    if (isObvious(entry)) continue;
    const action = describeEvent(view, entry);
    if (!namesByAction.get(action)?.push(entry.who.label)) namesByAction.set(action, [entry.who.label]);
  }
  return [...namesByAction].map(([action, names], index) => {
    const who = names.length > 4 ? `${names.length} processes` : joinWithAnd(names);
    return `${index === 0 ? opening : ''}${who} ${names.length > 1 ? inPlural(action) : action}.`;
  });
}

const inPlural = (action: string): string =>
  action
    .replace(/^was/, 'were')
    .replace(/^is/, 'are')
    .replace(/^does/, 'do')
    .replace(' and was ', ' and were ')
    .replace(/ its (job|deadline)/, ' their $1s')
    .replace(/ its /, ' their ');
