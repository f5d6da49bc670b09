// The pane of process states: every process in the box of its state, and under the diagram the latest moves in words.
import type { ReactNode } from 'react';
import type { ProcessState } from '../../../abi/syscalls.js';
import { fit, flow, type Line, muted, type Size, sideBySide, span, strong, widthOf } from '../../../text/line.js';
import { inside, Panel } from '../../draw/panel.js';
import { isSystem } from '../../history/process-label.js';
import { shortState } from '../../sentences/describe.js';
import type { ProcessRecord } from '../processes/processes-view.js';
import type { PaneProps } from '../props.js';
import { SMALLEST_DIAGRAM, STATE_TITLES, stateDiagram } from './state-diagram.js';
import type { ProcessMoves } from './states-view.js';

const STATES = Object.keys(STATE_TITLES) as ProcessState[];

export function StatesPane(props: PaneProps): ReactNode {
  const { width, height } = inside(props.frame);
  const forMoves = height >= 16 ? 2 : 1;
  const room = { width, height: height - forMoves };
  const moves = [...props.view.states.latest.values()].flatMap((each) => each.moves);
  const hasDiagram = width >= SMALLEST_DIAGRAM.width && room.height >= SMALLEST_DIAGRAM.height;
  const above = hasDiagram
    ? stateDiagram(room, {
        moves,
        cpus: props.view.scheduler.policy.cpus,
        listOf: (state, box) => listOf(props, state, box),
      })
    : stateRows(props, room);
  const lines = [...above, ...latestMoves(props, { width, height: height - above.length })];
  return <Panel frame={props.frame} title="Process states" lines={lines} />;
}

/** init and the shell come last. While a workload is on screen they are left out, unless they compete with it. */
function processesIn({ view: { processes, states } }: PaneProps, state: ProcessState): ProcessRecord[] {
  const all = [...processes.alive.values()].filter(({ pid }) => states.states.get(pid) === state);
  const system = processes.workload && state === 'blocked' ? [] : all.filter(({ who }) => isSystem(who));
  return [...all.filter(({ who }) => !isSystem(who)), ...system];
}

/** A process to a row, with what it waits for. Short of rows they share them, and those that just moved come first. */
function listOf(props: PaneProps, state: ProcessState, room: Size): Line[] {
  const { view, navigation } = props;
  const processes = processesIn(props, state);
  const hasMoved = ({ pid }: ProcessRecord): boolean => view.states.latest.has(pid);
  const name = (process: ProcessRecord): Line => {
    const label = navigation.label(process.who);
    return [{ ...label, bold: label.bold || hasMoved(process) }];
  };
  const described = (process: ProcessRecord): Line => {
    const cpu = state === 'running' && view.scheduler.policy.cpus > 1 ? `CPU ${process.lastCpu}` : '';
    const detail = process.wait ? shortState(view, process) : cpu;
    const line = [...name(process), muted(detail && ` (${detail})`)];
    return widthOf(line) <= room.width ? line : name(process);
  };
  if (processes.length <= room.height) return processes.map(described);
  const movedFirst = processes.toSorted((a, b) => Number(hasMoved(b)) - Number(hasMoved(a)));
  const briefly = (process: ProcessRecord): Line => (isSystem(process.who) ? name(process) : described(process));
  const detailed = flow(movedFirst, briefly, { ...room, height: room.height + 1 });
  return detailed.length <= room.height ? detailed : flow(movedFirst, name, room);
}

/** Where the diagram does not fit: rows for each state, or for those in use, or only a count for each. */
function stateRows(props: PaneProps, { width, height }: Size): Line[] {
  const states = height < STATES.length ? STATES.filter((state) => processesIn(props, state).length > 0) : STATES;
  if (height < states.length) {
    const count = (state: ProcessState): Line => [
      strong(STATE_TITLES[state]),
      span(` ${processesIn(props, state).length}`),
    ];
    return flow(states, count, { width, height });
  }
  const titleWidth = 9;
  const room = { width: width - titleWidth, height: Math.floor(height / states.length) };
  return states.flatMap((state) => sideBySide([[strong(STATE_TITLES[state])]], titleWidth, listOf(props, state, room)));
}

/** For example `Last moves 3 sleep: wake, dispatch, exit  4 busy: preempt`. */
function latestMoves({ view, navigation }: PaneProps, { width, height }: Size): Line[] {
  const { latest } = view.states;
  if (latest.size === 0 || height < 1) return [];
  const heading = [muted('Last moves  ')];
  const room = { width: width - widthOf(heading), height };
  const draw = ({ who, moves }: ProcessMoves): Line => {
    const line = [navigation.label(who), span(`: ${moves.map(({ name }) => name).join(', ')}`)];
    // A long entry is cut, so that there is room to say that others follow.
    return fit(line, Math.min(widthOf(line), room.width - (latest.size > 1 ? 10 : 0)));
  };
  const systemLast = [...latest.values()].sort((a, b) => Number(isSystem(a.who)) - Number(isSystem(b.who)));
  return sideBySide([heading], widthOf(heading), flow(systemLast, draw, room));
}
