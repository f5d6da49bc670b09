// Draws the editor's whole screen: the jobs and the settings side by side, the schedules below them, a message and the keys.

import { Box } from 'ink';
import type { ReactNode } from 'react';
import { drawPlot } from '../../charts/cells/plot.js';
import {
  badge,
  clickable,
  fit,
  type Line,
  muted,
  percent,
  type Size,
  type Style,
  spaces,
  span,
  strong,
} from '../../text/line.js';
import { hintRows } from '../bars/footer.js';
import { paragraph } from '../bars/status.js';
import { type Frame, inside, Panel } from '../draw/panel.js';
import { Rows } from '../draw/rows.js';
import { shareRows } from '../layout/share-rows.js';
import { inputRows } from '../panes/shell/input-rows.js';
import { HEADER_ROW } from './cursor.js';
import type { Editor } from './editor.js';
import { EDITOR_BINDINGS } from './editor-keys.js';
import { fieldAt } from './field.js';
import { JobsTable, wantedWidth } from './jobs-table.js';
import { drawSchedules, scheduleNeeds } from './schedules.js';

const BORDERS = 2;
const LABEL_WIDTH = 15;
const LEAST_SETTINGS_WIDTH = 28;
/** Below this width only the table or the settings are shown, whichever has the cursor. */
const WIDTH_FOR_BOTH = 64;
const WARNING: Style = { tone: 'warn', bold: true };

export function EditorScreen({ editor, width, height }: Size & { readonly editor: Editor }): ReactNode {
  const header = [
    strong(' PennOS  ', 'accent'),
    badge('EDITING', 'warn'),
    span(`  ${editor.name}`),
    muted(editor.isChanged ? ' (changed)' : ''),
  ];
  const below = [
    ...messageRows(editor, { width, height: Math.floor(height / 5) }),
    ...keyRows(editor, { width, height }),
  ];
  const [top, bottom] = shareHeight(editor, { width, height: height - 1 - below.length });
  const inJobs = editor.cursor.area === 'jobs';
  let left = Math.min(width - LEAST_SETTINGS_WIDTH, Math.max(Math.floor(0.57 * width), wantedWidth(editor)));
  if (width < WIDTH_FOR_BOTH) left = inJobs ? width : 0;
  const frameOf = (pane: 'jobs' | 'settings', columns: number): Frame => ({
    width: columns,
    height: top,
    focused: editor.cursor.area === pane,
    pane,
    scroll: editor.scrolls[pane],
  });
  return (
    <Box flexDirection="column">
      <Rows lines={[header]} width={width} height={1} />
      <Box>
        {left > 0 && <JobsTable editor={editor} frame={frameOf('jobs', left)} />}
        {left < width && <Settings editor={editor} frame={frameOf('settings', width - left)} />}
      </Box>
      <Schedules editor={editor} frame={{ width, height: bottom, focused: false, pane: 'schedule' }} />
      <Rows lines={below} width={width} height={below.length} />
    </Box>
  );
}

/** Returns the rows of the table and of the schedules. A few jobs come first, then the bars, the other jobs, and the lanes. */
function shareHeight({ answers, draft, settings }: Editor, { width, height }: Size): [top: number, bottom: number] {
  const needs = answers.solution ? scheduleNeeds(answers.solution, width - BORDERS) : { least: 1, bars: 1, all: 1 };
  const forPlot = answers.plot ? Math.floor(0.6 * height) : 0;
  const table = Math.max(draft.rows.length + 2, settings.length);
  const [someJobs = 0, bars = 0, moreJobs = 0] = shareRows(height, [
    { least: Math.min(BORDERS + 4, height - BORDERS - 1), wanted: BORDERS + 6, rank: 1 },
    { least: forPlot || BORDERS + needs.least, wanted: BORDERS + needs.bars, rank: 2 },
    { least: 0, wanted: table - 6, rank: 3 },
  ]);
  const top = Math.min(someJobs + moreJobs, height - bars);
  return [top, height - top];
}

interface Props {
  readonly editor: Editor;
  readonly frame: Frame;
}

function Settings({ editor, frame }: Props): ReactNode {
  const { width, height } = inside(frame);
  const scroll = editor.scrolls.settings;
  const labelWidth = Math.min(LABEL_WIDTH, Math.floor(width / 2));
  const draw = ({ key, label, value, isIndented }: Editor['settings'][number]): Line => {
    const name = fit([muted(`${isIndented ? '   ' : ' '}${label}`)], labelWidth);
    const field = fieldAt(editor, { setting: key }, span(value), width - labelWidth, true);
    return clickable([...name, ...field], { kind: 'setting', setting: key });
  };
  const lines = scroll.window(editor.settings, draw, height, editor.cursor.setting);
  return <Panel frame={frame} title="Settings" lines={lines} more={scroll.note} />;
}

function Schedules({ editor: { answers }, frame }: Props): ReactNode {
  const { solution, previous, plot, fault, progress } = answers;
  const size = inside(frame);
  if (plot)
    return (
      <Panel
        frame={frame}
        title="Averages"
        detail={[muted('of the first policy; any key closes')]}
        lines={drawPlot(plot, size)}
      />
    );
  let detail = fault && solution ? [strong('the last good one', 'warn')] : [];
  if (progress !== undefined) detail = [strong(`working ${percent(progress).trim()}`, 'warn')];
  return (
    <Panel
      frame={frame}
      title="Schedule"
      detail={detail}
      lines={solution ? drawSchedules(solution, previous, size) : []}
    />
  );
}

/** A prompt, or else what just happened and what is wrong, or else what can be done at the cursor. */
function messageRows(editor: Editor, size: Size): Line[] {
  const { input, notice, answers } = editor;
  if (input?.kind === 'file name') return inputRows(' Save as: ', editor.line, size.width, true).slice(-1);
  if (input?.kind === 'question') return paragraph(`${input.text} (y/n)`, { ...WARNING, inverse: true }, size);
  const cause = answers.fault?.cause.replace(/\.?$/, '.');
  const rows = [
    ...(cause ? paragraph(`! ${cause}`, { tone: 'bad', bold: true }, size) : []),
    ...(notice ? paragraph(notice, WARNING, size) : []),
  ];
  return (rows.length > 0 ? rows : paragraph(adviceAtCursor(editor), { tone: 'accent' }, size)).slice(0, size.height);
}

function adviceAtCursor({ place }: Editor): string {
  if (place && 'setting' in place && place.setting.startsWith('versus'))
    return 'A rival races the policy: srtf, rr:quantum=1, cpus=2 or locks=inherit.';
  if (place && 'row' in place && place.row === HEADER_ROW)
    return 'Say what this column holds: type its name, or go through them with + and -.';
  return 'To bring in a table from a slide, a PDF or a spreadsheet, just paste it.';
}

function keyRows(editor: Editor, { width, height }: Size): Line[] {
  const forInput = { 'file name': ['Enter save', 'Esc cancel'], question: ['y yes', 'n no'], cell: undefined };
  const hints =
    (editor.input && forInput[editor.input.kind]) ?? EDITOR_BINDINGS.flatMap(({ hint }) => hint(editor) || []);
  const count = height >= 20 && width < 130 ? 2 : 1;
  const rows = hintRows(hints, width - 1, count);
  return Array.from({ length: count }, (_, row) => [spaces(1), ...(rows[row] ?? [])]);
}
