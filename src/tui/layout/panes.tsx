// Lists every pane, and draws those of the present layout in their places.
// To add a pane, name and place it in layout.ts and give it a line in `PANES`. Add its view model, if any, to `View`.
import { Box } from 'ink';
import { Fragment, type ReactNode } from 'react';
import type { Size } from '../../text/line.js';
import type { Frame } from '../draw/panel.js';
import type { Controls } from '../input/controls.js';
import { DescriptorTablesPane, OpenFileTablePane } from '../panes/descriptors/descriptors-pane.js';
import { FatPane } from '../panes/disk/fat-pane.js';
import { OpenFilesPane } from '../panes/disk/open-files-pane.js';
import { PlayedLogPane } from '../panes/log/played-log-pane.js';
import { JobsPane } from '../panes/processes/jobs-pane.js';
import { ProcessesPane, ProcessTreePane } from '../panes/processes/processes-pane.js';
import { SchedulerPane } from '../panes/scheduler/scheduler-pane.js';
import { ShellPane } from '../panes/shell/shell-pane.js';
import { StatesPane } from '../panes/states/states-pane.js';
import { TimelinePane, timelineNeeds } from '../panes/timeline/timeline-pane.js';
import { arrange, type PaneId, type Placement } from './layout.js';

type DashboardState = Pick<Controls, 'playback' | 'navigation' | 'shellLine'>;

const PANES: Record<PaneId, (frame: Frame, dashboard: DashboardState) => ReactNode> = {
  shell(frame, { playback, shellLine }) {
    if (playback.view.log.isPlayingFile) return <PlayedLogPane frame={frame} />;
    return <ShellPane frame={frame} shellLine={shellLine} paused={playback.paused && !playback.isAnimating} />;
  },
  processes(frame, { playback, navigation }) {
    if (playback.view.processes.workload) return <JobsPane frame={frame} />;
    return navigation.zoomed ? <ProcessTreePane frame={frame} /> : <ProcessesPane frame={frame} />;
  },
  scheduler: (frame) => <SchedulerPane frame={frame} />,
  fat: (frame) => <FatPane frame={frame} />,
  timeline: (frame, { playback }) => <TimelinePane frame={frame} isOver={playback.showsWorkloadEnd} />,
  states: (frame) => <StatesPane frame={frame} />,
  'open-files': (frame) => <OpenFilesPane frame={frame} />,
  'descriptor-tables': (frame) => <DescriptorTablesPane frame={frame} />,
  'open-file-table': (frame) => <OpenFileTablePane frame={frame} />,
};

export function Panes({ dashboard, ...size }: Size & { readonly dashboard: DashboardState }): ReactNode {
  const { playback, navigation, shellLine } = dashboard;
  const { zoomed, isPaneHighlighted, focusedPane } = navigation;
  const jobs = playback.view.processes.workload?.jobs;
  const rows = arrange(navigation.layout, size, {
    jobs,
    cpus: playback.view.scheduler.policy.cpus,
    timeline: () => timelineNeeds(playback.view, size.width, playback.showsWorkloadEnd),
    shell: shellLine.hasEntered || (jobs === undefined && playback.lesson === undefined),
  });
  const draw = ({ pane, width, height }: Placement): ReactNode => {
    const scroll = pane === 'states' ? undefined : navigation.scrolls[pane];
    const frame: Frame = {
      width,
      height,
      pane,
      scroll,
      focused: pane === focusedPane,
      highlighted: isPaneHighlighted && pane === navigation.pane,
    };
    return <Fragment key={pane}>{PANES[pane](frame, dashboard)}</Fragment>;
  };
  if (zoomed || !rows) return draw({ ...size, pane: zoomed || isPaneHighlighted ? navigation.pane : focusedPane });
  return rows.map((row) => <Box key={row[0]?.pane}>{row.map(draw)}</Box>);
}
