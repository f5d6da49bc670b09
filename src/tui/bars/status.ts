// Draws the rows between the panes and the footer: the explanation of the tick, any message, and a lesson's caption.
import { plural } from '../../abi/text.js';
import type { LessonPlayer } from '../../lessons/player.js';
import {
  badge,
  bar,
  type Line,
  percent,
  type Size,
  type Style,
  spaces,
  span,
  strong,
  widthOf,
} from '../../text/line.js';
import { wrapText } from '../../text/width.js';
import type { View } from '../history/view.js';
import type { Controls } from '../input/controls.js';
import { inputRows } from '../panes/shell/input-rows.js';
import { explainRace, racePolicyName } from '../panes/timeline/race-pane.js';
import { mixedResultWarning } from '../panes/timeline/setting-changes.js';
import { verdictAtEnd, workloadMisses } from '../sentences/deadlines.js';
import { workloadAverages } from '../sentences/describe.js';
import { explainTick } from '../sentences/explain-tick.js';
import { inheritanceWarning } from '../sentences/waits-for.js';

/** No screen shows more of a caption than this, and wrapping a huge one would take minutes. */
const LONGEST_CAPTION = 10_000;

interface StatusSource
  extends Pick<Controls, 'playback' | 'session' | 'navigation' | 'dialog' | 'promptEditor' | 'notice' | 'unavailable'> {
  readonly isNew: boolean;
}

const WARNING: Style = { tone: 'warn', bold: true };
const MUTED: Style = { tone: 'muted' };

/** These rows are kept even when there is less to say, so that the panes hold still. */
const USUAL_ROWS = 2;

const WELCOME = [
  'Type busy & twice, then ^P to pause and → to step. help names the commands.',
  '^F opens the editor or a lesson. ^Y changes the layout. Esc ? lists the keys.',
];

/** The reason and any message are shown whole. What else happened is told as far as there is room. */
export function statusRows(source: StatusSource, size: Size): Line[] {
  const message = messageRows(source, { ...size, height: size.height - 1 });
  const most = { ...size, height: size.height - message.length };
  if (source.isNew)
    return [...WELCOME.flatMap((text) => paragraph(text, { tone: 'accent' }, size)).slice(0, most.height), ...message];
  const { view, race } = source.playback;
  const { why, changes } = race ? explainRace(race, view) : explainTick(view);
  const style = view.isBeforeChoice || !source.unavailable.log ? WARNING : {};
  const height = Math.max(USUAL_ROWS - message.length, paragraph(why, {}, most).length);
  let text = why;
  for (const change of changes) {
    if (wrapText(`${text} ${change}`, size.width - 2).length > height) break;
    text += ` ${change}`;
  }
  const rest = text.slice(why.length + 1);
  const apart = [...paragraph(why, style, most), ...(rest ? paragraph(rest, {}, most) : [])];
  const rows = apart.length <= height ? apart : paragraph(text, {}, most);
  return [...Array.from({ length: height }, (_, row) => rows[row] ?? []), ...message];
}

/**
 * A caption describes the end of a beat, which is one step of a lesson, so it is hidden while the beat plays.
 * Every caption gets the rows of the longest one, up to three, so that the panes hold still.
 */
export function captionRows({ lesson, beat, playing }: LessonPlayer, isPast: boolean, { width, height }: Size): Line[] {
  const count = String(lesson.beats.length);
  const label = [badge(`${String(beat + 1).padStart(count.length)}/${count}`, 'accent')];
  const room = { width: width - widthOf(label), height };
  const captionHeights = lesson.beats
    .slice(0, 100)
    .map(({ caption }) => Math.min(3, wrapText(caption.slice(0, LONGEST_CAPTION), room.width - 2).length));
  const text = lesson.beats[beat]?.caption.slice(0, LONGEST_CAPTION) ?? '';
  const caption = paragraph(text, isPast ? MUTED : { bold: true }, room);
  const length = Math.min(height, Math.max(caption.length, ...captionHeights));
  const rows = playing ? paragraph('Playing…', MUTED, room) : caption;
  return Array.from({ length }, (_, row) => [...(row === 0 ? label : [spaces(widthOf(label))]), ...(rows[row] ?? [])]);
}

function messageRows(source: StatusSource, size: Size): Line[] {
  const { dialog, notice, playback, promptEditor } = source;
  const work = playback.work.current;
  if (work)
    return [
      [strong(` ${work.label} `, 'warn'), ...bar(work.done, 20, 'warn'), span(`${percent(work.done)}  Esc ends it`)],
    ];
  if (dialog?.kind === 'question') return paragraph(`${dialog.text} (y/n)`, { ...WARNING, inverse: true }, size);
  if (dialog?.kind === 'block') {
    const input = inputRows(' Go to block: ', promptEditor, size.width, true).at(-1) ?? [];
    return [[...input, strong(` ${dialog.problem ?? ''}`, 'warn')]];
  }
  const text = notice ?? playback.lesson?.problem ?? endMessage(source);
  const { view, race, lesson, showsWorkloadEnd } = playback;
  const warnings = race
    ? []
    : [
        inheritanceWarning(view),
        ...(lesson ? [] : [showsWorkloadEnd && mixedResultWarning(view), otherProcessesWarning(view)]),
      ];
  const rows = [text, ...warnings].flatMap((each) => (each ? paragraph(each, WARNING, size) : []));
  return rows.slice(0, size.height);
}

/** When other processes take ticks from a workload, its times no longer match the textbook's. */
function otherProcessesWarning({ processes: { ticksOfOthers } }: View): string | undefined {
  if (ticksOfOthers === 0) return undefined;
  return `The times include ${plural(ticksOfOthers, 'tick')} of other processes. Esc p and Esc l take no tick.`;
}

function endMessage({ playback, navigation, session }: StatusSource): string | undefined {
  const { view, lesson, race, pastTick } = playback;
  if (view.halted) {
    const cause = view.halted === 'crash' ? 'The power was cut' : 'PennOS has shut down';
    return `${cause}. ${navigation.mode === 'shell' ? 'Enter' : 'r'} reboots from the same disk.`;
  }
  if (view.processes.workloadIsDone && !lesson && !race) {
    const verdict = verdictAtEnd(view, session.options);
    return `Workload done: ${workloadMisses(view) ?? workloadAverages(view)}.${verdict ? ` Verdict: ${verdict}.` : ''}`;
  }
  if (playback.showsWorkloadEnd && !lesson && !race) return 'No job can go on: all that are left wait for locks.';
  const verdicts = (race?.viewsAtTimeOf(view) ?? []).flatMap((each) => {
    const verdict = verdictAtEnd(each, session.options);
    return verdict ? `Under ${racePolicyName(each)}: ${verdict}.` : [];
  });
  if (verdicts.length > 0) return verdicts.join(' ');
  return session.isOver && pastTick === undefined ? 'The run ends here.' : undefined;
}

/** Wraps text. Whatever does not fit is added to the last row, where it is cut with an ellipsis. */
export function paragraph(text: string, style: Style, { width, height }: Size): Line[] {
  const rows = wrapText(text.slice(0, 2000), width - 2);
  const shown = rows.slice(0, height).map((row, index) => (index === height - 1 ? rows.slice(index).join(' ') : row));
  return shown.map((row) => [spaces(1), { text: row, ...style }]);
}
