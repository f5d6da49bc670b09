// Draws the whole screen: the header, the panes or whatever covers them, the status rows and the footer.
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
import type { Editor } from './editor/editor.js';
import { EditorScreen } from './editor/editor-screen.js';
import { SMALLEST_SCREEN } from './layout/layout.js';
import { Panes } from './layout/panes.js';
import { BlockInspector } from './panes/disk/block-inspector.js';
import { FileInspector } from './panes/disk/file-inspector.js';
import { PaneContext } from './panes/hooks.js';
import { ProcessInspector } from './panes/processes/process-inspector.js';
import { OutputPager } from './panes/shell/shell-pane.js';
import { RacePane } from './panes/timeline/race-pane.js';

interface Props extends Size {
  readonly dashboard: Dashboard;
  /** The editor covers the dashboard while it is open. */
  readonly editor?: Editor;
  readonly look?: Look;
}

export function App({ dashboard, editor, look = dashboard.look, width, height }: Props): ReactNode {
  if (width < SMALLEST_SCREEN.width || height < SMALLEST_SCREEN.height) {
    const text = `PennOS needs ${SMALLEST_SCREEN.width}x${SMALLEST_SCREEN.height}, and this terminal is ${width}x${height}. The machine is still on.`;
    return <Rows lines={wrapText(text, width).map((row) => [span(row)])} width={width} height={height} />;
  }
  if (editor) {
    return (
      <LookContext value={look}>
        <EditorScreen editor={editor} width={width} height={height} />
      </LookContext>
    );
  }
  const { dialog, playback } = dashboard;
  const room = { width, height: Math.floor(height / 4) };
  const isCovered = dialog !== undefined && FULL_SCREEN_DIALOGS.includes(dialog.kind);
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

/** These dialogs also cover the status rows and a lesson's caption. */
const FULL_SCREEN_DIALOGS = ['help', 'menu', 'output'];

function Body({ dashboard, width, height }: Props): ReactNode {
  const { navigation, dialog, playback } = dashboard;
  const { race } = playback;
  const isPage = dialog !== undefined && dialog.kind !== 'question' && dialog.kind !== 'block';
  const frame = {
    width,
    height,
    focused: navigation.mode === 'controls' || dialog !== undefined,
    pane: isPage ? 'dialog' : 'inspector',
    scroll: isPage ? navigation.scrolls.dialog : navigation.scrolls.inspector,
  };
  if (dialog?.kind === 'help')
    return <Help frame={frame} page={navigation.helpPage} unavailable={dashboard.unavailable} />;
  if (dialog?.kind === 'menu') return <Menu {...dialog} frame={frame} />;
  if (dialog?.kind === 'output') return <OutputPager frame={frame} />;
  if (dialog?.kind === 'policy') return <PolicyPicker {...dialog} frame={frame} line={dashboard.promptEditor} />;
  const raceFrame = { ...frame, pane: 'race', scroll: undefined };
  if (race) return <RacePane frame={raceFrame} view={playback.view} race={race} isOver={playback.showsWorkloadEnd} />;
  if (!navigation.inspecting) return <Panes dashboard={dashboard} width={width} height={height} />;
  const selection = navigation.diskSelection;
  if (navigation.pane !== 'fat' || !selection) return <ProcessInspector frame={frame} />;
  if (selection.kind === 'file') return <FileInspector frame={frame} slot={selection.slot} />;
  return <BlockInspector frame={frame} block={selection.block} bytes={dashboard.bytesOf(selection.block)} />;
}
