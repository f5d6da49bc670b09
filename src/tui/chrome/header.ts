import { plural } from '../../abi/text.js';
import type { Playback } from '../control/playback.js';
import { badge, joinLines, type Line, muted, type Span, spaces, span, spread, strong, widthOf } from '../draw/line.js';
import { shortened } from '../draw/text.js';
import { clockOf, moment, withoutDefaults } from '../panes/words.js';
import type { View } from '../views/view.js';

export function header(playback: Playback, diskLabel: string, width: number): Line {
  const { view, history, tickMs, race } = playback;
  // A replay shows its own progress, on its way to the tick that was on screen.
  const pastTick = view.isAsking || playback.work.current ? undefined : playback.pastTick;
  const { workload } = view.processes;
  const items = [
    strong(' PennOS', 'accent'),
    stateBadge(playback),
    strong(clockOf(view)),
    pastTick === undefined
      ? span(tickMs === 0 ? 'top speed' : `${tickMs} ms`)
      : badge(`PAST: ${plural(history.present.tick - pastTick, 'tick')} ago`, 'bad'),
  ];
  const left = joinLines(items.map((item) => [item]));
  const disk = view.disk.readOnly ? strong(`read-only ${diskLabel}`, 'warn') : muted(diskLabel);
  const subject = workload?.name ? muted(shortened(workload.name, 20)) : disk;
  const reach = muted(`history from ${workload ? moment(view, history.oldestTick + 1) : history.oldestTick}`);
  const aside = [spaces(1), pastTick === undefined ? subject : reach, spaces(1)];
  const right = widthOf(left) + widthOf(aside) <= width ? aside : [];
  const policy = race ? 'race' : policyLabel(view, width - widthOf(left) - widthOf(right) - 2);
  return spread(policy ? [...left, spaces(2), span(policy)] : left, right, width);
}

function stateBadge({ view, paused, onErrand }: Playback): Span {
  if (view.halted) return badge(paused ? 'PAUSED, POWER OFF' : 'POWER OFF', 'bad');
  if (view.isAsking) return badge('PAUSED: WHO NEXT?', 'warn');
  if (onErrand) return badge('PLAYING', 'good');
  return paused ? badge('PAUSED', 'warn') : badge('RUNNING', 'good');
}

/** The whole SPEC if it fits, else without its defaults, else its name. */
function policyLabel({ scheduler: { policy } }: View, room: number): string | undefined {
  const [name = ''] = policy.spec.split(':');
  const shares = policy.queues.map((_, queue) => policy.wheel?.filter((slot) => slot === queue).length);
  const labels = [policy.wheel ? `${name} ${shares.join(':')}` : policy.spec, withoutDefaults(policy.spec), name];
  return labels.find((label) => label.length <= room);
}
