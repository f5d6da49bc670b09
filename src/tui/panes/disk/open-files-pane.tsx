// Draws the Open files pane, which lists every descriptor that refers to a file on the disk.
import type { ReactNode } from 'react';
import { muted, span } from '../../../text/line.js';
import { inside, Panel } from '../../draw/panel.js';
import { fittedTable } from '../../draw/table.js';
import { labelOf, modeName, openFileName } from '../../sentences/describe.js';
import { type PaneProps, useScroll, useView } from '../hooks.js';

export function OpenFilesPane({ frame }: PaneProps): ReactNode {
  const view = useView('processes', 'disk');
  const { processes } = view;
  const scroll = useScroll('open-files');
  const { width, height } = inside(frame);
  const open = [...processes.alive.values()].flatMap(({ who, descriptors }) =>
    descriptors.flatMap((id, fd) => {
      const file = processes.openFiles.get(id ?? -1);
      return file?.kind === 'file' ? [{ who, fd, file }] : [];
    }),
  );
  const { header, row } = fittedTable<(typeof open)[number]>(open, width, [
    { title: 'PROCESS', left: true, cell: ({ who }) => labelOf(who) },
    { title: 'FD', cell: ({ fd }) => span(String(fd)) },
    { title: 'MODE', left: true, dropOrder: 1, cell: ({ file }) => span(modeName(file.mode)) },
    { title: 'OFFSET', dropOrder: 2, cell: ({ file }) => span(String(file.offset)) },
    { title: 'FILE', left: true, cell: ({ file }) => span(openFileName(view, file, Math.floor(width / 2))) },
  ]);
  const lines = open.length > 0 ? [header, ...scroll.windowFromTop(open, row, height - 1)] : [[muted('none')]];
  return <Panel frame={frame} title="Open files" lines={lines} more={scroll.note} />;
}
