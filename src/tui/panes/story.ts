// Why the last tick went as it did, and what else happened.

import { inWords } from '../../abi/text.js';
import type { Reason } from '../../events/reason.js';
import { wordReason } from '../../events/reason.js';
import type { Actor } from '../views/actor.js';
import type { LogEntry } from '../views/log-view.js';
import type { View } from '../views/view.js';
import { describeEvent, duration } from './words.js';

interface Story {
  readonly why: string;
  /** Sentences, the most telling first, so that those which do not fit can be left out. */
  readonly changes: readonly string[];
}

export function tickStory(view: View): Story {
  const { choice, before, after, since } = view.timeline;
  if (!choice) return { why: 'Nothing has run yet.', changes: tell(view, '', since) };
  const { event, who } = choice;
  const why = event.type === 'idle' ? 'Nothing is ready, so the CPU idles.' : fillIn(view, event.reason, who);
  return {
    why,
    changes: [
      ...tell(view, 'Then ', after),
      ...tell(view, 'Since then, ', since),
      ...tell(view, 'Just before, ', before),
    ],
  };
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
  for (const entry of entries) {
    const { type } = entry.event;
    if (type === 'zombie' || (type === 'reaped' && entry.who.job !== undefined)) continue;
    const deed = describeEvent(view, entry);
    if (!doers.get(deed)?.push(entry.who.label)) doers.set(deed, [entry.who.label]);
  }
  return [...doers].map(([deed, names], index) => {
    const subject = names.length > 4 ? `${names.length} processes` : inWords(names);
    const verb = names.length > 1 ? deed.replace(/^was/, 'were').replace(/^is/, 'are').replace(/^does/, 'do') : deed;
    return `${index === 0 ? opening : ''}${subject} ${verb}.`;
  });
}
