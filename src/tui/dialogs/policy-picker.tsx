// Draws the dialog that changes the scheduling policy: the list of policies, and a line for typing their settings.
import type { ReactNode } from 'react';
import type { PolicySummary } from '../../abi/syscalls.js';
import { clickable, type Line, muted, span, strong } from '../../text/line.js';
import { wrapText } from '../../text/width.js';
import { type Frame, inside, Panel } from '../draw/panel.js';
import { highlight } from '../draw/table.js';
import type { EditedLine } from '../input/line-editor.js';
import { shareRows } from '../layout/share-rows.js';
import { useScroll } from '../panes/hooks.js';
import { inputRows } from '../panes/shell/input-rows.js';

interface Props {
  readonly frame: Frame;
  readonly policies: readonly PolicySummary[];
  readonly index: number;
  readonly line: EditedLine;
  readonly problem?: string;
}

export function PolicyPicker({ frame, policies, index, line, problem }: Props): ReactNode {
  const scroll = useScroll('dialog');
  const { width, height } = inside(frame);
  const draw = (policy: PolicySummary): Line => {
    const row = [strong(` ${policy.name.padEnd(10)}`), span(policy.summary)];
    const at = policies.indexOf(policy);
    return clickable(at === index ? highlight(row, width) : row, { kind: 'policy', index: at }, width);
  };
  const advice = problem
    ? wrapText(problem, width - 1).map((text) => [strong(` ${text}`, 'warn')])
    : [[muted(` ${policies[index]?.settings ? `It has ${policies[index].settings}.` : 'It has no settings.'}`)]];
  const prompt = [[], ...inputRows(' sched ', line, width, true).slice(-2), ...advice];
  const [listRows = 0] = shareRows(height, [
    { least: 1, wanted: Infinity, rank: 1 },
    { least: prompt.length, wanted: prompt.length, rank: 2 },
  ]);
  const list = scroll.windowFromTop(policies, draw, listRows, index);
  return <Panel frame={frame} title="Policy" lines={[...list, ...prompt]} more={scroll.note} />;
}
