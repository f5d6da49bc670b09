// The whole screen.
import { Box } from 'ink';
import type { ReactNode } from 'react';
import { type Size, span } from '../text/line.js';
import { wrapText } from '../text/width.js';
import { footer } from './bars/footer.js';
import { headerRows } from './bars/header.js';
import { captionRows, statusRows } from './bars/status.js';
import type { Dashboard } from './dashboard/dashboard.js';
import { Help } from './dialogs/help.js';
import { Menu } from './dialogs/menu.js';
import { PolicyPicker } from './dialogs/policy-picker.js';
import { LookContext, Rows } from './draw/rows.js';
import type { Look } from './draw/theme.js';
import { SMALLEST } from './layout/layout.js';
import { Panes } from './layout/panes.js';
import { BlockInspector, FileInspector } from './panes/disk/disk-inspector.js';
import { PaneContext } from './panes/hooks.js';
import { ProcessInspector } from './panes/processes/process-inspector.js';
import type { PaneProps } from './panes/props.js';
import { OutputPager } from './panes/shell/shell-pane.js';
import { RacePane } from './panes/timeline/race-pane.js';

interface Props extends Size {
  readonly dashboard: Dashboard;
  readonly look?: Look;
}

export function App({ dashboard, look = dashboard.look, width, height }: Props): ReactNode {
  if (width < SMALLEST.width || height < SMALLEST.height) {
    const text = `PennOS needs ${SMALLEST.width}x${SMALLEST.height}, and this terminal is ${width}x${height}. The machine is still on.`;
    return <Rows lines={wrapText(text, width).map((row) => [span(row)])} width={width} height={height} />;
  }
  const { dialog, playback } = dashboard;
  const room = { width, height: Math.floor(height / 4) };
  const isCovered = dialog !== undefined && COVERING.includes(dialog.kind);
  const status = isCovered ? [] : statusRows(dashboard, room);
  const caption = playback.lesson && !isCovered ? captionRows(playback.lesson, playback.ticksAgo > 0, room) : [];
  const above = headerRows(dashboard, dashboard.options.diskLabel, { width, height });
  const below = [...status, ...caption, footer(dashboard, width)];
  return (
    <LookContext value={look}>
      <Box flexDirection="column">
        <Rows lines={above} width={width} height={above.length} />
        <PaneContext value={{ view: playback.view, navigation: dashboard.navigation }}>
          <Body dashboard={dashboard} width={width} height={height - above.length - below.length} />
        </PaneContext>
        <Rows lines={below} width={width} height={below.length} />
      </Box>
    </LookContext>
  );
}

/** The dialogs that take the rows of the sentence and the caption too. */
const COVERING = ['help', 'menu', 'output'];

function Body({ dashboard, width, height }: Props): ReactNode {
  const { navigation, dialog, playback } = dashboard;
  const frame = { width, height, focused: navigation.mode === 'controls' || dialog !== undefined };
  const whole: PaneProps = { view: playback.view, navigation, frame };
  if (dialog?.kind === 'help') return <Help {...whole} lacks={dashboard.lacks} />;
  if (dialog?.kind === 'menu') return <Menu {...dialog} frame={frame} />;
  if (dialog?.kind === 'output') return <OutputPager {...whole} />;
  if (dialog?.kind === 'policy') return <PolicyPicker {...dialog} frame={frame} line={dashboard.promptEditor} />;
  if (playback.race) return <RacePane {...whole} race={playback.race} isOver={playback.hasRunOut} />;
  if (navigation.inspecting) return <Inspector {...whole} bytesOf={(block) => dashboard.bytesOf(block)} />;
  return (
    <Panes playback={playback} navigation={navigation} shellLine={dashboard.shellLine} width={width} height={height} />
  );
}

function Inspector({ bytesOf, ...props }: PaneProps & { bytesOf(block: number): Uint8Array | undefined }): ReactNode {
  const { pane, onDisk } = props.navigation;
  if (pane !== 'fat' || !onDisk) return <ProcessInspector {...props} />;
  if (onDisk.kind === 'file') return <FileInspector {...props} slot={onDisk.slot} />;
  return <BlockInspector {...props} block={onDisk.block} bytes={bytesOf(onDisk.block)} />;
}
