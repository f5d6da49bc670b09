import type { ReactNode } from 'react';
import type { PolicySummary } from '../../abi/syscalls.js';
import { type Line, muted, span, strong } from '../../text/line.js';
import { wrapText } from '../../text/width.js';
import { type Frame, inside, Panel } from '../draw/panel.js';
import { Scroll } from '../draw/scroll.js';
import { highlight } from '../draw/table.js';
import type { EditedLine } from '../input/line-editor.js';
import { inputRows } from '../panes/shell/input-rows.js';

interface PickerProps {
  readonly frame: Frame;
  readonly policies: readonly PolicySummary[];
  readonly index: number;
  readonly line: EditedLine;
  readonly problem?: string;
}

export function PolicyPicker({ frame, policies, index, line, problem }: PickerProps): ReactNode {
  const { width, height } = inside(frame);

  const draw = (policy: PolicySummary): Line => {
    const row = [strong(` ${policy.name.padEnd(10)}`), span(policy.summary)];
    return policy === policies[index] ? highlight(row, width) : row;
  };
  const advice = problem
    ? wrapText(problem, width - 1).map((text) => [strong(` ${text}`, 'warn')])
    : [[muted(` ${policies[index]?.settings ? `It has ${policies[index].settings}.` : 'It has no settings.'}`)]];
  const prompt = [[], ...inputRows(' sched ', line, width, true).slice(-2), ...advice];
  const list = new Scroll().window(policies, draw, Math.max(1, height - prompt.length), index);
  return <Panel frame={frame} title="Policy" lines={[...list, ...prompt]} />;
}
