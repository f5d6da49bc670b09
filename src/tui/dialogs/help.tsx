// Draws the help, which lists the keys that work here, a page at a time and grouped by topic.
import type { ReactNode } from 'react';
import { type Line, muted, sideBySide, span, strong } from '../../text/line.js';
import { inside, Panel } from '../draw/panel.js';
import { BINDINGS, type Binding } from '../input/bindings.js';
import type { Controls } from '../input/controls.js';
import { type PaneProps, useScroll } from '../panes/hooks.js';
import { HELP_PAGES, type Topic } from './help-pages.js';

const COLUMN_WIDTH = 39;

export function Help({
  frame,
  page,
  unavailable,
}: PaneProps & Pick<Controls, 'unavailable'> & { page: number }): ReactNode {
  const scroll = useScroll('dialog');
  const { width, height } = inside(frame);
  const usable = BINDINGS.filter(
    ({ keys, needs, where }) =>
      !keys.includes('?') && !(needs && unavailable[needs]) && !(where === 'shell' && unavailable.machine),
  );
  const { title, topics } = HELP_PAGES[page] ?? HELP_PAGES[0];
  const sections = topics.map((topic) => section(topic, usable)).filter((rows) => rows.length > 1);
  const lines =
    width >= 2 * COLUMN_WIDTH ? twoColumns(sections, Math.min(48, Math.floor(width / 2))) : column(sections);
  const detail = [muted(`${page + 1}/${HELP_PAGES.length} `), span(title)];
  return <Panel frame={frame} title="Keys" detail={detail} lines={scroll.lines(lines, height)} more={scroll.note} />;
}

function section(topic: Topic, bindings: readonly Binding[]): Line[] {
  const rows = bindings
    .filter((binding) => binding.topic === topic)
    .map(({ label, description }) => [strong(` ${label.padEnd(10)}`), span(description)]);
  return [[strong(` ${topic}`, 'accent')], ...rows];
}

const column = (sections: readonly Line[][]): Line[] => sections.flatMap((rows) => [[], ...rows]).slice(1);

/** Divides the sections where the columns come out most even. */
function twoColumns(sections: readonly Line[][], leftWidth: number): Line[] {
  const layouts = sections.map((_, last) =>
    sideBySide(column(sections.slice(0, last + 1)), leftWidth, column(sections.slice(last + 1))),
  );
  return layouts.sort((a, b) => a.length - b.length)[0] ?? [];
}
