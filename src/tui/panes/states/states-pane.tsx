// The Process states pane shows every process in the box of its state, and the latest transitions in words.
import type { ReactNode } from 'react';
import type { ProcessState } from '../../../abi/syscalls.js';
import { fit, flow, type Line, muted, type Size, sideBySide, span, strong, widthOf } from '../../../text/line.js';
import { inside, Panel } from '../../draw/panel.js';
import { isInitOrShell } from '../../history/process-label.js';
import type { View } from '../../history/view.js';
import { shareRows } from '../../layout/share-rows.js';
import { shortState } from '../../sentences/describe.js';
import { type PaneProps, useLabel, useView } from '../hooks.js';
import type { ProcessRecord } from '../processes/processes-view.js';
import { SMALLEST_DIAGRAM, STATE_TITLES, stateDiagram } from './state-diagram.js';
import type { ProcessMoves } from './states-view.js';

const STATES = Object.keys(STATE_TITLES) as ProcessState[];

interface StatesContext extends Pick<View, 'states' | 'processes' | 'scheduler' | 'tick'> {
  readonly label: ReturnType<typeof useLabel>;
}

export function StatesPane({ frame }: PaneProps): ReactNode {
  const context = { ...useView('states', 'processes', 'scheduler', 'tick'), label: useLabel() };
  const { width, height } = inside(frame);
  const [forStates = 0] = shareRows(height, [
    { least: 0, wanted: Infinity, rank: 1 },
    { least: height >= 16 ? 2 : 1, wanted: 2, rank: 2 },
  ]);
  const room = { width, height: forStates };
  const moves = [...context.states.latest.values()].flatMap((each) => each.moves);
  const { cpus } = context.scheduler.policy;
  const hasDiagram = width >= SMALLEST_DIAGRAM.width && forStates >= SMALLEST_DIAGRAM.height;
  const states = hasDiagram
    ? stateDiagram(room, { moves, cpus, listOf: (state, box) => listOf(context, state, box) })
    : stateRows(context, room);
  const lines = [...states, ...latestMoves(context, { width, height: height - states.length })];
  return <Panel frame={frame} title="Process states" lines={lines} />;
}

/** init and the shell come last. While a workload is on screen they are hidden as long as they are blocked. */
function processesIn({ processes, states }: StatesContext, state: ProcessState): ProcessRecord[] {
  const all = [...processes.alive.values()].filter(({ pid }) => states.states.get(pid) === state);
  const system = processes.workload && state === 'blocked' ? [] : all.filter(({ who }) => isInitOrShell(who));
  return [...all.filter(({ who }) => !isInitOrShell(who)), ...system];
}

/** Gives each process a row. When space is tight they share rows, and those that have just moved come first. */
function listOf(context: StatesContext, state: ProcessState, room: Size): Line[] {
  const processes = processesIn(context, state);
  const hasMoved = ({ pid }: ProcessRecord): boolean => context.states.latest.has(pid);
  const name = (process: ProcessRecord): Line => {
    const label = context.label(process.who);
    return [{ ...label, text: process.who.label, bold: label.bold || hasMoved(process) }];
  };
  const withDetail = (process: ProcessRecord): Line => {
    const cpu = state === 'running' && context.scheduler.policy.cpus > 1 ? `CPU ${process.lastCpu}` : '';
    const detail = process.wait ? shortState(context, process) : cpu;
    const line = [...name(process), muted(detail && ` (${detail})`)];
    return widthOf(line) <= room.width ? line : name(process);
  };
  if (processes.length <= room.height) return processes.map(withDetail);
  const movedFirst = processes.toSorted((a, b) => Number(hasMoved(b)) - Number(hasMoved(a)));
  const detailIfUser = (process: ProcessRecord): Line =>
    isInitOrShell(process.who) ? name(process) : withDetail(process);
  const detailed = flow(movedFirst, detailIfUser, { ...room, height: room.height + 1 });
  return detailed.length <= room.height ? detailed : flow(movedFirst, name, room);
}

/** Replaces a diagram that does not fit. It shows every state, or else those in use, or else only counts. */
function stateRows(context: StatesContext, { width, height }: Size): Line[] {
  const states = height < STATES.length ? STATES.filter((state) => processesIn(context, state).length > 0) : STATES;
  if (height < states.length) {
    const count = (state: ProcessState): Line => [
      strong(STATE_TITLES[state]),
      span(` ${processesIn(context, state).length}`),
    ];
    return flow(states, count, { width, height });
  }
  const titleWidth = 9;
  const room = { width: width - titleWidth, height: Math.floor(height / states.length) };
  return states.flatMap((state) =>
    sideBySide([[strong(STATE_TITLES[state])]], titleWidth, listOf(context, state, room)),
  );
}

/** For example `Last moves 3 sleep: wake, dispatch, exit  4 busy: preempt`. */
function latestMoves({ states, label }: StatesContext, { width, height }: Size): Line[] {
  const { latest } = states;
  if (latest.size === 0 || height < 1) return [];
  const heading = [muted('Last moves  ')];
  const room = { width: width - widthOf(heading), height };
  const draw = ({ who, moves }: ProcessMoves): Line => {
    const line = [{ ...label(who), text: who.label }, span(`: ${moves.map(({ name }) => name).join(', ')}`)];
    // A long entry is cut, so that there is room to say that others follow.
    return fit(line, Math.min(widthOf(line), room.width - (latest.size > 1 ? '  +12 more'.length : 0)));
  };
  const systemLast = [...latest.values()].sort((a, b) => Number(isInitOrShell(a.who)) - Number(isInitOrShell(b.who)));
  return sideBySide([heading], widthOf(heading), flow(systemLast, draw, room));
}
