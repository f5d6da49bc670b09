import type { ReactNode } from 'react';
import { fit, joinLines, type Line, type Size, spaces, span, strong, widthOf } from '../../text/line.js';
import { Rows } from './rows.js';

export interface Frame extends Size {
  /** It has the keys. Its border is heavy as well as coloured. */
  readonly focused: boolean;
  /** A lesson points at it. */
  readonly lit?: boolean;
}

interface PanelProps {
  readonly frame: Frame;
  readonly title: string;
  /** Follows the title. */
  readonly detail?: Line;
  /** Stands at the right end of the top border, as the heading of a column. */
  readonly aside?: Line;
  /** Stands in the bottom border, if it fits. */
  readonly footnote?: Line;
  /** Says what has been scrolled out of view. */
  readonly more?: string;
  readonly lines: readonly Line[];
}

export const inside = ({ width, height }: Size): Size => ({ width: width - 2, height: height - 2 });

/** For a pane that has no room for a border. */
export const stripTitle = (title: string, { focused, lit }: Frame): Line => [
  spaces(1),
  { ...strong(title, focused ? 'accent' : undefined), inverse: focused || lit },
  spaces(1),
];

export function Panel({ frame, title, detail = [], aside = [], footnote = [], more, lines }: PanelProps): ReactNode {
  const { width, height } = inside(frame);
  const unlit = frame.focused ? 'accent' : 'muted';
  const tone = frame.lit ? 'warn' : unlit;
  const [across = '', down = '', ...corners] = frame.focused ? '━┃┏┓┗┛' : '─│╭╮╰╯';
  const edge = (left: number, label: Line, end: Line = []): Line => {
    const text = label.length > 0 ? [spaces(1), ...fit(label, Math.min(widthOf(label), width - 2)), spaces(1)] : [];
    const right = widthOf(text) + widthOf(end) <= width ? end : [];
    const rule = across.repeat(width - widthOf(text) - widthOf(right));
    return [span(corners[left] ?? '', tone), ...text, span(rule, tone), ...right, span(corners[left + 1] ?? '', tone)];
  };
  const heading = [
    { ...strong(title, tone === 'muted' ? undefined : tone), inverse: frame.lit },
    ...(detail.length > 0 ? [spaces(1), ...detail] : []),
  ];
  const body = Array.from({ length: height }, (_, row) => [
    span(down, tone),
    ...fit(lines[row] ?? [], width),
    span(down, tone),
  ]);
  const note = more ? [span(more, 'warn')] : [];
  const both = joinLines([note, footnote].filter((part) => part.length > 0));
  const rows = [edge(0, heading, aside), ...body, edge(2, widthOf(both) <= width - 2 ? both : note)];
  return <Rows lines={rows} width={frame.width} height={frame.height} />;
}
