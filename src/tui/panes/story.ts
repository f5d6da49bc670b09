// Why the last tick went as it did, and what else happened.

import { inWords } from '../../abi/text.js';
import { isBetweenJobs } from '../../events/process-events.js';
import type { Reason } from '../../events/reason.js';
import { wordReason } from '../../events/reason.js';
import type { CpuEvent } from '../../events/scheduler-events.js';
import type { Actor } from '../views/actor.js';
import type { LogEntry } from '../views/log-view.js';
import type { View } from '../views/view.js';
import { chainSentences, lockHeadline } from './waits-for.js';
import { describeEvent, duration } from './words.js';

const MOST_CANDIDATES = 6;

interface Story {
  readonly why: string;
  /** Sentences, the most telling first, so that those which do not fit can be left out. */
  readonly changes: readonly string[];
}

export function tickStory(view: View): Story {
  const { choices, before, after, since } = view.timeline;
  if (view.log.isPlayed) return { why: findingsAt(view), changes: [] };
  if (view.isAsking) return { why: question(view), changes: tell(view, 'Just now, ', since) };
  if (choices.length === 0) return { why: 'Nothing has run yet.', changes: tell(view, '', since) };
  const isHeadline = ({ event }: LogEntry): boolean => event.type === 'missed' || event.type === 'stolen';
  const others = (entries: readonly LogEntry[]): LogEntry[] => entries.filter((entry) => !isHeadline(entry));
  const headline = tell(
    view,
    '',
    [...after, ...before.filter(({ event }) => event.type === 'stolen')].filter(isHeadline),
  ).join(' ');
  const lead = [headline, lockHeadline(view)].filter(Boolean).join(' ');
  const [first = '', ...rest] = [...(lead ? [lead] : []), ...reasons(view)];
  return {
    why: first,
    changes: [
      ...rest,
      ...tell(view, 'Then ', others(after)),
      ...tell(view, 'Since then, ', others(since)),
      ...tell(view, 'Just before, ', others(before)),
      ...(lead ? [] : chainSentences(view, 2)),
    ],
  };
}

const findingsAt = ({ log, tick }: View): string =>
  log.quotations
    .flatMap((each) => (each.finding && each.tick === tick ? `Line ${each.line}: ${each.finding}` : []))
    .join(' ');

function question({ scheduler, processes }: View): string {
  const names = [...processes.alive.values()]
    .filter(({ pid }) => scheduler.places.has(pid))
    .map(({ who }) => who.label);
  if (names.length > MOST_CANDIDATES) return 'Who runs next?';
  if (scheduler.policy.cpus > 1) return `Who runs next, and on which CPU? ${inWords(names)} are ready.`;
  return `Who runs next: ${names.slice(0, -1).join(', ')} or ${names.at(-1)}?`;
}

/** With several CPUs, those that have changed hands are told, or else the first that is busy. */
function reasons(view: View): string[] {
  const { timeline } = view;
  const [only] = timeline.choices;
  if (only && timeline.choices.length === 1) return [reasonFor(view, only.event, only.who)];
  const busy = [...timeline.choices.entries()].filter(([, { event }]) => event.type !== 'idle');
  if (busy.length === 0) return ['Nothing is ready, so the CPUs idle.'];
  const isNew = (cpu: number): boolean => {
    const [now, then] = [timeline.useOf(cpu), timeline.useOf(cpu, 1)];
    return now.pid !== then.pid || now.isSwitch !== then.isSwitch;
  };
  const hasMoved = (cpu: number): number => Number(timeline.useOf(cpu).from !== undefined);
  const changed = busy.filter(([cpu]) => isNew(cpu)).sort(([a], [b]) => hasMoved(b) - hasMoved(a));
  return (changed.length > 0 ? changed : busy.slice(0, 1)).map(([cpu, { event, who }]) => {
    const { from } = timeline.useOf(cpu);
    return `CPU ${cpu}: ${reasonFor(view, event, who)}${from === undefined ? '' : ` It has moved from CPU ${from}.`}`;
  });
}

function reasonFor(view: View, event: CpuEvent, who: Actor): string {
  if (event.type === 'idle') return 'Nothing is ready, so the CPU idles.';
  if (event.type === 'scheduled') return fillIn(view, event.reason, who);
  const cause = event.isMigration
    ? `${who.label} last ran on another CPU, and its cache is cold`
    : `${event.cpu === undefined ? 'The CPU' : 'It'} is switching to ${who.label}`;
  return `${cause}, so no work gets done.`;
}

function fillIn(view: View, reason: Reason, who: Actor): string {
  // The panes show the end of the tick, by when the runner may have left its queue.
  const hasLeft = !view.scheduler.places.has(who.pid);
  const template = hasLeft ? reason.template.replace('{who} is', '{who} was') : reason.template;
  return wordReason(
    { ...reason, template },
    {
      who: who.label,
      nameOf: (pid) => view.processes.find(pid)?.who.label ?? '',
      time: (ticks) => duration(view, ticks),
    },
  );
}

/** Processes that did the same thing share a sentence. */
function tell(view: View, opening: string, entries: readonly LogEntry[]): string[] {
  const doers = new Map<string, string[]>();
  const takers = new Set(entries.filter(({ event }) => event.type === 'locked').map(({ who }) => who.pid));
  const goesWithoutSaying = ({ event, who }: LogEntry): boolean =>
    event.type === 'zombie' ||
    (event.type === 'reaped' && who.job !== undefined) ||
    (event.type === 'blocked' && isBetweenJobs(event.wait)) ||
    (event.type === 'unblocked' && takers.has(who.pid));
  for (const entry of entries) {
    if (goesWithoutSaying(entry)) continue;
    const deed = describeEvent(view, entry);
    if (!doers.get(deed)?.push(entry.who.label)) doers.set(deed, [entry.who.label]);
  }
  return [...doers].map(([deed, names], index) => {
    const subject = names.length > 4 ? `${names.length} processes` : inWords(names);
    const verb =
      names.length > 1
        ? deed.replace(/^was/, 'were').replace(/^is/, 'are').replace(/^does/, 'do').replace(/ its /, ' their ')
        : deed;
    return `${index === 0 ? opening : ''}${subject} ${verb}.`;
  });
}
