// Draws the border around a pane, with a title in the top edge and notes in the bottom one.
import type { ReactNode } from 'react';
import { fit, joinLines, type Line, type Size, spaces, span, strong, widthOf } from '../../text/line.js';
import type { Area } from './hit.js';
import { Rows } from './rows.js';

export interface Frame extends Size, Area {
  /** The focused pane receives the keys. Its border is heavy as well as coloured. */
  readonly focused: boolean;
  /** Whether a lesson highlights the pane. */
  readonly highlighted?: boolean;
}

interface PanelProps {
  readonly frame: Frame;
  readonly title: string;
  /** The detail follows the title. */
  readonly detail?: Line;
  /** Column headings, drawn at the right end of the top border. */
  readonly columnHeadings?: Line;
  /** The footnote is drawn in the bottom border, if it fits. */
  readonly footnote?: Line;
  /** Says what has been scrolled out of view. A panel without it has no list for the wheel to move. */
  readonly more?: string;
  readonly lines: readonly Line[];
}

export const inside = ({ width, height }: Size): Size => ({ width: width - 2, height: height - 2 });

/** Draws the title of a pane that has no room for a border. */
export const borderlessTitle = (title: string, { focused, highlighted }: Frame): Line => [
  spaces(1),
  { ...strong(title, focused ? 'accent' : undefined), inverse: focused || highlighted },
  spaces(1),
];

export function Panel({
  frame,
  title,
  detail = [],
  columnHeadings = [],
  footnote = [],
  more,
  lines,
}: PanelProps): ReactNode {
  const { width, height } = inside(frame);
  const usualTone = frame.focused ? 'accent' : 'muted';
  const tone = frame.highlighted ? 'warn' : usualTone;
  const [horizontal = '', vertical = '', ...corners] = frame.focused ? '━┃┏┓┗┛' : '─│╭╮╰╯';
  const border = (left: number, label: Line, end: Line = []): Line => {
    const text = label.length > 0 ? [spaces(1), ...fit(label, Math.min(widthOf(label), width - 2)), spaces(1)] : [];
    const right = widthOf(text) + widthOf(end) <= width ? end : [];
    const rule = horizontal.repeat(width - widthOf(text) - widthOf(right));
    return [span(corners[left] ?? '', tone), ...text, span(rule, tone), ...right, span(corners[left + 1] ?? '', tone)];
  };
  const heading = [
    { ...strong(title, tone === 'muted' ? undefined : tone), inverse: frame.highlighted },
    ...(detail.length > 0 ? [spaces(1), ...detail] : []),
  ];
  const body = Array.from({ length: height }, (_, row) => [
    span(vertical, tone),
    ...fit(lines[row] ?? [], width),
    span(vertical, tone),
  ]);
  const note = more ? [span(more, 'warn')] : [];
  const both = joinLines([note, footnote].filter((part) => part.length > 0));
  const rows = [border(0, heading, columnHeadings), ...body, border(2, widthOf(both) <= width - 2 ? both : note)];
  return <Rows {...frame} lines={rows} scroll={more === undefined ? undefined : frame.scroll} />;
}
