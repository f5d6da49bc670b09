// A played log's own lines, with those of the last tick in bold.
import type { ReactNode } from 'react';
import type { Line, Tone } from '../../../text/line.js';
import { muted } from '../../../text/line.js';
import { inside, Panel } from '../../draw/panel.js';
import type { PaneProps } from '../props.js';

export function PlayedLogPane({ view, frame, navigation }: PaneProps): ReactNode {
  const { quotations } = view.log;
  const { height } = inside(frame);
  const scroll = navigation.scrolls.shell;
  const toneAt = (tick: number): Tone => (tick === view.tick ? 'text' : 'muted');
  const draw = ({ line, text, tick, finding }: (typeof quotations)[number]): Line => [
    muted(`${String(line).padStart(6)}  `),
    {
      text,
      bold: tick === view.tick,
      tone: finding ? 'bad' : toneAt(tick),
      inverse: finding !== undefined,
    },
  ];
  const found = frame.focused ? -1 : quotations.findIndex(({ tick, finding }) => finding && tick === view.tick);
  return (
    <Panel
      frame={frame}
      title="Log"
      lines={scroll.window(found < 0 ? quotations : quotations.slice(0, found + 1), draw, height)}
    />
  );
}
