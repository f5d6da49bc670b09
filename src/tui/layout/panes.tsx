// The panes of a layout, each in its place.
import { Box } from 'ink';
import type { ReactNode } from 'react';
import type { Size } from '../../text/line.js';
import { DescriptorTablesPane, OpenFileTablePane } from '../panes/descriptors/descriptors-pane.js';
import { FatPane } from '../panes/disk/fat-pane.js';
import { OpenFilesPane } from '../panes/disk/open-files-pane.js';
import { PlayedLogPane } from '../panes/log/played-log-pane.js';
import { JobsPane } from '../panes/processes/jobs-pane.js';
import { ProcessesPane, ProcessTreePane } from '../panes/processes/processes-pane.js';
import type { PaneProps } from '../panes/props.js';
import { SchedulerPane } from '../panes/scheduler/scheduler-pane.js';
import type { ShellLine } from '../panes/shell/shell-line.js';
import { ShellPane } from '../panes/shell/shell-pane.js';
import { StatesPane } from '../panes/states/states-pane.js';
import { TimelinePane, timelineNeeds } from '../panes/timeline/timeline-pane.js';
import type { Playback } from '../playback/playback.js';
import { arrange, type Placement } from './layout.js';
import type { Navigation } from './navigation.js';

interface Props extends Size {
  readonly playback: Playback;
  readonly navigation: Navigation;
  readonly shellLine: ShellLine;
}

export function Panes(props: Props): ReactNode {
  const { playback, navigation, shellLine } = props;
  const jobs = playback.view.processes.workload?.jobs;
  const isPrepared = jobs !== undefined || playback.lesson !== undefined;
  const rows = arrange(navigation.layout, props, {
    jobs,
    cpus: playback.view.scheduler.policy.cpus,
    timeline: () => timelineNeeds(playback.view, props.width, playback.hasRunOut),
    shell: !isPrepared || shellLine.hasEntered,
  });
  if (navigation.zoomed || !rows) {
    return <Pane {...props} pane={navigation.zoomed || navigation.pointedAt ? navigation.pane : navigation.focused} />;
  }
  return rows.map((row) => (
    <Box key={row[0]?.pane}>
      {row.map((placement) => (
        <Pane key={placement.pane} {...props} {...placement} />
      ))}
    </Box>
  ));
}

function Pane({ playback, navigation, shellLine, pane, width, height }: Props & Placement): ReactNode {
  const { view } = playback;
  const frame = {
    width,
    height,
    focused: navigation.focused === pane,
    lit: navigation.pointedAt && navigation.pane === pane,
  };
  const props: PaneProps = { view, navigation, frame };
  switch (pane) {
    case 'shell': {
      if (view.log.isPlayed) return <PlayedLogPane {...props} />;
      const clearedAt = view.tick >= shellLine.cleared.tick ? shellLine.cleared.line : 0;
      const paused = playback.paused && !playback.onErrand;
      return <ShellPane {...props} line={shellLine.editor} paused={paused} clearedAt={clearedAt} />;
    }
    case 'processes':
      if (view.processes.workload) return <JobsPane {...props} />;
      return navigation.zoomed ? <ProcessTreePane {...props} /> : <ProcessesPane {...props} />;
    case 'scheduler':
      return <SchedulerPane {...props} />;
    case 'fat':
      return <FatPane {...props} />;
    case 'open-files':
      return <OpenFilesPane {...props} />;
    case 'states':
      return <StatesPane {...props} />;
    case 'descriptor-tables':
      return <DescriptorTablesPane {...props} />;
    case 'open-file-table':
      return <OpenFileTablePane {...props} />;
    case 'timeline':
      return <TimelinePane {...props} isOver={playback.hasRunOut} />;
  }
}
