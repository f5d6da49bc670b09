// The whole screen. It is one row shorter than the terminal, which Ink would otherwise clear at every frame.
import { Box } from 'ink';
import type { ReactNode } from 'react';
import type { PaneName } from '../lessons/lesson.js';
import { footer } from './chrome/footer.js';
import { header } from './chrome/header.js';
import { Help } from './chrome/help.js';
import { PolicyPicker } from './chrome/policy-picker.js';
import { captionRows, statusRows } from './chrome/status.js';
import type { Dashboard } from './control/dashboard.js';
import { type Size, span } from './draw/line.js';
import { LookContext, Rows } from './draw/rows.js';
import { wrapText } from './draw/text.js';
import { gridFor, SMALLEST } from './layout.js';
import { BlockInspector, FileInspector } from './panes/disk-inspector.js';
import { FatPane } from './panes/fat-pane.js';
import { ProcessInspector } from './panes/process-inspector.js';
import { ProcessesPane, ProcessTreePane } from './panes/processes-pane.js';
import type { PaneProps } from './panes/props.js';
import { SchedulerPane } from './panes/scheduler-pane.js';
import { ShellPane } from './panes/shell-pane.js';
import { TimelinePane } from './panes/timeline-pane.js';

interface Props extends Size {
  readonly dashboard: Dashboard;
}

export function App({ dashboard, width, height }: Props): ReactNode {
  if (width < SMALLEST.width || height < SMALLEST.height) {
    const text = `PennOS needs ${SMALLEST.width}x${SMALLEST.height}, and this terminal is ${width}x${height}. The machine is still on.`;
    return <Rows lines={wrapText(text, width).map((row) => [span(row)])} width={width} height={height - 1} />;
  }
  const { lesson } = dashboard.playback;
  const caption = lesson ? captionRows(lesson, { width, height: Math.floor(height / 4) }) : [];
  const status = dashboard.dialog?.kind === 'help' ? [] : statusRows(dashboard, { width, height: 2 });
  const below = [...status, ...caption, footer(dashboard, width)];
  return (
    <LookContext value={dashboard.look}>
      <Box flexDirection="column">
        <Rows lines={[header(dashboard, width)]} width={width} height={1} />
        <Body dashboard={dashboard} width={width} height={height - 2 - below.length} />
        <Rows lines={below} width={width} height={below.length} />
      </Box>
    </LookContext>
  );
}

function Body({ dashboard, width, height }: Props): ReactNode {
  const { navigation, dialog, playback } = dashboard;
  const whole: PaneProps = {
    view: playback.view,
    navigation,
    frame: { width, height, focused: navigation.mode === 'controls' },
  };
  if (dialog?.kind === 'help') return <Help {...whole} />;
  if (dialog?.kind === 'policy') return <PolicyPicker {...dialog} frame={whole.frame} line={dashboard.promptEditor} />;
  if (navigation.inspecting) return <Inspector {...whole} dashboard={dashboard} />;
  const grid = gridFor({ width, height });
  if (navigation.zoomed || !grid) {
    const name = navigation.zoomed || navigation.pointedAt ? navigation.pane : navigation.focused;
    return <Pane dashboard={dashboard} name={name} width={width} height={height} />;
  }
  return (
    <>
      <Box>
        <Pane dashboard={dashboard} name="shell" width={grid.left} height={grid.top} />
        <Pane dashboard={dashboard} name="processes" width={grid.right} height={grid.top} />
      </Box>
      <Box>
        <Pane dashboard={dashboard} name="scheduler" width={grid.left} height={grid.bottom} />
        <Pane dashboard={dashboard} name="fat" width={grid.right} height={grid.bottom} />
      </Box>
      <Pane dashboard={dashboard} name="timeline" width={width} height={grid.timeline} />
    </>
  );
}

function Pane({ dashboard, name, width, height }: Props & { readonly name: PaneName }): ReactNode {
  const { navigation, playback, shellLine } = dashboard;
  const { view } = playback;
  const frame = {
    width,
    height,
    focused: navigation.focused === name,
    lit: navigation.pointedAt && navigation.pane === name,
  };
  const props: PaneProps = { view, navigation, frame };
  switch (name) {
    case 'shell': {
      const clearedAt = view.tick >= shellLine.cleared.tick ? shellLine.cleared.line : 0;
      return (
        <ShellPane
          {...props}
          line={shellLine.editor}
          paused={playback.paused && !playback.onErrand}
          clearedAt={clearedAt}
        />
      );
    }
    case 'processes':
      return navigation.zoomed ? <ProcessTreePane {...props} /> : <ProcessesPane {...props} />;
    case 'scheduler':
      return <SchedulerPane {...props} />;
    case 'fat':
      return <FatPane {...props} />;
    case 'timeline':
      return <TimelinePane {...props} />;
  }
}

function Inspector({ dashboard, ...props }: PaneProps & { readonly dashboard: Dashboard }): ReactNode {
  const { pane, onDisk } = props.navigation;
  if (pane !== 'fat' || !onDisk) return <ProcessInspector {...props} />;
  if (onDisk.kind === 'file') return <FileInspector {...props} slot={onDisk.slot} />;
  return <BlockInspector {...props} block={onDisk.block} bytes={dashboard.bytesOf(onDisk.block)} />;
}
