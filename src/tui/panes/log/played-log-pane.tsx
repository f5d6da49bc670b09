// Draws the lines of a log file that is being played, in the shell's place. The last tick's lines are bold.
import type { ReactNode } from 'react';
import { type Line, muted, type Tone } from '../../../text/line.js';
import { inside, Panel } from '../../draw/panel.js';
import { type PaneProps, useScroll, useView } from '../hooks.js';

export function PlayedLogPane({ frame }: PaneProps): ReactNode {
  const view = useView('log', 'tick');
  const { fileLines } = view.log;
  const { height } = inside(frame);
  const scroll = useScroll('shell');
  const toneAt = (tick: number): Tone => (tick === view.tick ? 'text' : 'muted');
  const draw = ({ line, text, tick, finding }: (typeof fileLines)[number]): Line => [
    muted(`${String(line).padStart(6)}  `),
    { text, bold: tick === view.tick, tone: finding ? 'bad' : toneAt(tick), inverse: finding !== undefined },
  ];
  // Unless the user is scrolling, the pane ends at this tick's first faulty line, so that the line is in view.
  const faulty = frame.focused ? -1 : fileLines.findIndex(({ tick, finding }) => finding && tick === view.tick);
  const shown = faulty < 0 ? fileLines : fileLines.slice(0, faulty + 1);
  return <Panel frame={frame} title="Log" lines={scroll.window(shown, draw, height)} more={scroll.note} />;
}
