// Orders the processes as a tree of parents and children, for the zoomed Processes pane.
import type { ProcessesView, ProcessRecord } from './processes-view.js';

const DEEPEST_INDENT = 12;

interface TreeRow {
  readonly process: ProcessRecord;
  /** The drawn lines that join the process to its parent. */
  readonly branches: string;
}

/** Lists the live processes under their parents, then a workload's jobs, then ended processes, latest first. */
export function processTree({ alive, ended, endedJobs }: ProcessesView): TreeRow[] {
  const children = new Map<number, ProcessRecord[]>();
  const jobs = [...endedJobs];
  for (const process of alive.values()) {
    const parent = alive.has(process.ppid) ? process.ppid : 0;
    if (process.who.job !== undefined) jobs.push(process);
    else if (!children.get(parent)?.push(process)) children.set(parent, [process]);
  }
  const rows: TreeRow[] = [];
  const visit = (parent: number, indent: string): void => {
    children.get(parent)?.forEach((process, index, siblings) => {
      const isLast = index === siblings.length - 1;
      rows.push({ process, branches: parent === 0 ? '' : `${indent}${isLast ? '└' : '├'} ` });
      visit(process.pid, parent === 0 || indent.length >= DEEPEST_INDENT ? indent : `${indent}${isLast ? ' ' : '│'} `);
    });
  };
  visit(0, '');
  const others = [...jobs.sort((a, b) => a.pid - b.pid), ...ended.toReversed()];
  return [...rows, ...others.map((process) => ({ process, branches: '' }))];
}
